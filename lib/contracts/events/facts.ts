import { describeColumns, describeCondition, describeHolder } from '@/lib/policy/document/describe';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { grantedHolders } from '@/lib/policy/draft/holders';
import { isRecord, own, valueUnder } from '@/lib/policy/json/values';
import { isUuid, recordKindOf, sentence, wordsOf } from './names';

/** One thing that was so before or after a change. Its path is in words. */
type Fact = [path: string[], value: string];

const labels: Record<string, string> = {
  added: 'Endpoints added',
  changed: 'Endpoints changed',
  retired: 'Endpoints retired',
  unchanged: 'Endpoints unchanged',
  endpointDesc: 'Description',
  endTs: 'End',
  holds: 'Memberships',
  isAdmin: 'Admin',
  key: 'Endpoint',
  locked: 'Disabled',
  ownerEmail: 'Owner',
  ownerPositionId: 'Owning position',
  ownerUserId: 'Owner',
  startTs: 'Start',
};

const MOMENT = /^(\d{4}-\d\d-\d\d)T(\d\d:\d\d:\d\d)\.\d{3}Z$/;

const isEntry = (value: object): value is EndpointEntry => 'key' in value && 'grants' in value;

function entryFacts(entry: EndpointEntry): Fact[] {
  const { key, grants, rows = [], columns = [], otherKeys = [], visibility = [], ...rest } = entry;
  const facts: Fact[] = [
    ...grantedHolders(entry).map((holder): Fact => [[describeHolder(holder)], 'May call it']),
    ...rows.map(({ conditions, ...holder }): Fact => {
      const kept = conditions === 'all' ? 'every row' : conditions.map(describeCondition).join(' and ');
      return [[`Rows for ${describeHolder(holder)}`], kept];
    }),
    ...columns.map((list): Fact => [[`Columns for ${describeHolder(list)}`], describeColumns(list)]),
    ...otherKeys.map(({ name, json }): Fact => [[name], json]),
    ...visibility.map(({ dimension, names }): Fact => [[`Listed for ${dimension}`], names.join(', ')]),
    ...factsOf(rest),
  ];
  return [[['Endpoint'], key], ...under(key, facts)];
}

const under = (label: string, facts: Fact[]) => facts.map(([path, value]): Fact => [[label, ...path], value]);

/** The words for a value that needs no more than a line. */
function phraseOf(value: unknown): string | undefined {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  if (!isRecord(value)) return Array.isArray(value) ? undefined : String(value ?? '').replace(MOMENT, '$1 $2 UTC');
  const { dimension = value.kind, name, text, endpoint } = value;
  if (typeof text === 'string') return endpoint ? `${endpoint}: ${text}` : text;
  if (typeof dimension !== 'string' || typeof name !== 'string') return undefined;
  return (
    describeHolder({ dimension, name }) +
    (value.value ? ` = ${value.value}` : '') +
    (value.email ? ` for ${value.email}` : '')
  );
}

function listFacts(items: unknown[]): Fact[] {
  const phrases = items.map(phraseOf);
  if (phrases.every((phrase) => phrase !== undefined)) return [[[], phrases.join(items.some(isRecord) ? '\n' : ', ')]];
  return items.flatMap((item, index) => {
    if (!isRecord(item)) return under(`${index + 1}`, factsOf(item));
    // A name pairs an item with itself on the other side, wherever it stands in the list.
    return isEntry(item) ? entryFacts(item) : under(String(item.ruleId ?? item.email ?? index + 1), factsOf(item));
  });
}

/** An id that the server made says nothing that the name beside it does not. */
const saysNothing = (field: string, record: Record<string, unknown>) =>
  field === 'ownerUserId'
    ? Boolean(record.ownerEmail)
    : field === 'digest' || (field.endsWith('Id') && isUuid(record[field]));

/** A side of an event as a flat list. `entity` lends the labels of its form. */
export function factsOf(value: unknown, entity?: string): Fact[] {
  if (Array.isArray(value)) return listFacts(value);
  if (!isRecord(value)) return [[[], phraseOf(value) ?? '']];
  if (isEntry(value)) return entryFacts(value);
  const fields = recordKindOf(entity ?? '')?.fields ?? {};
  const { files } = value;
  const shown = Array.isArray(files) ? { ...value, files: files.map((file) => valueUnder(file, ['name'])) } : value;
  return Object.keys(value)
    .filter((field) => !saysNothing(field, value))
    .flatMap((field) =>
      under(own(fields, field)?.label ?? own(labels, field) ?? sentence(wordsOf(field)), factsOf(own(shown, field))),
    );
}
