import { type Place, suggest } from '@/lib/policy/document/place';
import { nearest } from '@/lib/policy/findings';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { valueUnder } from '@/lib/policy/json/values';
import { parseRange } from './addresses';
import { wallClock } from './clock';
import { checkCondition } from './condition';
import { constantOf, testsAddress } from './evaluate';
import { policyKeys, spellingsOf } from './keys';
import { ANY } from './matching';
import { type ConditionOutline, onceEach, outlineOf } from './outline';
import { recordOfProperties } from './properties';
import type { Properties } from './scope';
import type { AccessPolicy } from './types';
import { checkName, checkProperties } from './validate-names';

const LOOKS_LIKE_RANGE = /^(?:\d+(?:\.\d+){3}|[\da-f:]*::[\da-f:.]*)\/\d*$/i;
const MAX_PRIORITY = 2 ** 31 - 1;

function checkRanges(list: unknown, placeOf: (index: number) => Place) {
  for (const [index, item] of [list].flat().entries()) {
    if (parseRange(item)) continue;
    const advice = 'Write an address, or a range such as 10.0.0.0/8 or 2001:db8::/32.';
    placeOf(index).error('bad-range', `${stringifyJson(item)} is not an address or a range.`, advice);
  }
}

/** A list is one of ranges if a condition looks for an address in it, or if its name or one of its items says so. */
function checkAllRanges(outlines: ConditionOutline[], properties: Properties, place: Place) {
  const paths = new Map(Object.keys(properties).flatMap((key) => (/cidrs?$/i.test(key) ? [[key, [key]]] : [])));
  for (const [index, { comparisons }] of outlines.entries()) {
    for (const term of comparisons.filter(({ operator }) => operator === 'in')) {
      const list = constantOf(term.right, properties);
      const looksSo = [list].flat().some((item) => typeof item === 'string' && LOOKS_LIKE_RANGE.test(item));
      if (list === undefined || !(looksSo || testsAddress(term, properties))) continue;
      if (term.right.kind === 'read') paths.set(term.right.fields.join('.'), term.right.fields);
      else checkRanges(list, () => place.at('conditions', index));
    }
  }
  for (const path of paths.values())
    checkRanges(valueUnder(properties, path) ?? [], (index) => place.at(...path, index));
}

function checkTargets(names: readonly string[], key: string, place: Place) {
  for (const [index, name] of names.entries()) {
    if (name.trim() !== '' && (name === ANY || !name.includes(ANY))) continue;
    const advice = 'List each name in full, or use "*" alone for all.';
    place.at(key, index).error('bad-value', `"${key}" cannot hold "${name}".`, advice);
  }
}

function checkSettings({ name, effect, priority, timezone, engine, ...policy }: AccessPolicy, place: Place) {
  checkName(name, place, 'name');
  if (effect !== 'allow' && effect !== 'deny') {
    place.at('effect').error('bad-value', `"effect" cannot be "${effect}".`, 'Use "allow" or "deny".');
  }
  if (!Number.isInteger(priority) || Math.abs(priority) > MAX_PRIORITY) {
    const advice = 'Use one such as 10, of nine digits at most. The highest gives the reason.';
    place.at('priority').error('bad-value', '"priority" must be a whole number.', advice);
  }
  if (!wallClock(timezone)) {
    const advice = suggest(timezone, Intl.supportedValuesOf('timeZone'), 'Use an IANA name, such as Europe/Berlin.');
    place.at('timezone').error('unknown-time-zone', `No time zone is named "${timezone}".`, advice);
  }
  checkTargets(policy.actions, 'actions', place);
  checkTargets(policy.resourceTypes, 'resource_types', place);
  if (engine?.kind === 'remote') checkName(engine.engineId, place, 'engine');
  if (engine?.kind === 'cedar' && engine.text.trim() === '') {
    place.at('cedar').error('bad-value', '"cedar" is empty.', 'Write a Cedar policy, or remove the key.');
  }
}

/** Without the conditions that were meant, an allow would grant to everyone. */
function refuseLostConditions({ conditions, properties }: AccessPolicy, place: Place) {
  for (const { name } of conditions.length === 0 ? properties : []) {
    if (!nearest(name, ['conditions']) && !['when', 'if', 'unless', 'expression', 'rules'].includes(name)) continue;
    const message = `Nothing reads "${name}", so this policy has no conditions.`;
    place.at(name).error('unknown-key', message, 'Did you mean "conditions"?');
  }
}

/** A section that slipped to the right would pass for one of the policy's own keys, and its denies would be lost. */
function refuseNestedSections({ properties }: AccessPolicy, place: Place) {
  for (const { name } of properties.filter((key) => ['resource_rules', 'policies'].includes(key.name))) {
    place.at(name).error('unknown-key', `"${name}" stands inside a policy.`, 'Move it to the start of the line.');
  }
}

export function policyValidator(): (policy: AccessPolicy, place: Place) => void {
  const [problemsOf, outline] = [onceEach(checkCondition), onceEach(outlineOf)];
  const reserved = spellingsOf(policyKeys);
  return (policy, place) => {
    checkSettings(policy, place);
    refuseLostConditions(policy, place);
    refuseNestedSections(policy, place);
    const outlines = policy.conditions.map((text, index) => {
      const problems = problemsOf(text);
      for (const { message, advice, start } of problems) {
        place.at('conditions', index).within(start).error('bad-condition', message, advice);
      }
      return outline(problems.length > 0 ? '' : text);
    });
    if (checkProperties(policy.properties, reserved, place)) {
      checkAllRanges(outlines, recordOfProperties(policy.properties), place);
    }
  };
}
