import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord, scalarText } from '@/lib/policy/json/values';
import type { Check } from '@/lib/policy/resource/check';
import { propertiesOfRecord, recordOfProperties } from '@/lib/policy/resource/properties';
import type { DirectoryEntry, Property } from '@/lib/policy/resource/types';

/** A check as it is being typed. An empty `id` is left out. */
export interface CheckForm {
  subject: DirectoryEntry;
  action: { name: string; properties: Property[] };
  resource: DirectoryEntry;
  context: Property[];
}

function partyOf(given: unknown, usualType = ''): DirectoryEntry | undefined {
  if (!isRecord(given)) return undefined;
  const { type: givenType, id: givenId, ...rest } = given;
  const [type, id] = [scalarText(givenType ?? usualType), scalarText(givenId ?? '')];
  return type === undefined || id === undefined ? undefined : { type, id, properties: propertiesOfRecord(rest) };
}

/** Anyone can write a link, so this takes anything, and gives nothing for what the form could not hold. */
export function formOfCheck(check: unknown): CheckForm | undefined {
  if (!isRecord(check)) return undefined;
  const [subject, resource] = [partyOf(check.subject, 'user'), partyOf(check.resource)];
  const { name, ...rest } = isRecord(check.action) ? check.action : { name: check.action };
  const context = check.context ?? {};
  if (!subject || !resource || typeof name !== 'string' || !isRecord(context)) return undefined;
  return {
    subject,
    resource,
    action: { name, properties: propertiesOfRecord(rest) },
    context: propertiesOfRecord(context),
  };
}

/** What keeps the form from being a check yet. */
export function gapInForm({ subject, action, resource, context }: CheckForm): string | undefined {
  const all = [...subject.properties, ...action.properties, ...resource.properties, ...context];
  const unreadable = all.find(({ json }) => tryParseJson(json) === undefined);
  if (unreadable) return `Mend the value of ${unreadable.name}`;
  if (!action.name) return 'Choose an action';
  return resource.type ? undefined : 'Choose the resource’s type';
}

const entityOf = ({ type, id, properties }: DirectoryEntry) => ({
  type,
  ...(id && { id }),
  ...recordOfProperties(properties),
});

/** For a form with no gap. */
export const checkOfForm = ({ subject, action, resource, context }: CheckForm): Check => ({
  subject: entityOf(subject),
  action: action.properties.length > 0 ? { name: action.name, ...recordOfProperties(action.properties) } : action.name,
  resource: entityOf(resource),
  ...(context.length > 0 && { context: recordOfProperties(context) }),
});
