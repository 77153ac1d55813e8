import { oneOrMany, type Place, type Source } from '@/lib/policy/api/source';
import { listItems } from '@/lib/policy/document/lists';
import { nameProblem } from '@/lib/policy/document/names';
import type { Phase, RuleBody } from '@/lib/policy/document/types';
import { isRecord } from '@/lib/policy/json/values';

export const ACCESS = 'x-request-access';
export const FILTER = 'x-response-filter';

export interface Context {
  source: Source;
  rules: Map<string, RuleBody>;
}

export interface Named {
  name: string;
  place: Place;
}

/** Reports what cannot be read. It gives an empty list, to be returned in place of what was wanted. */
export function unreadable({ source }: Context, place: Place, message: string, advice: string): [] {
  source.report(place, { severity: 'error', code: 'unreadable-extension', message, advice });
  return [];
}

/** An extension is a map or a list of maps. */
export function blocksOf(context: Context, extension: Place, advice: string): Place[] {
  const blocks = oneOrMany(extension);
  const odd = blocks.find(({ value }) => !isRecord(value) || Object.keys(value).length === 0);
  if (blocks.length > 0 && !odd) return blocks;
  return unreadable(context, odd ?? extension, 'The extension must be a map or a list of maps, and not empty.', advice);
}

/** Names as a list, or as one text in any spelling that `rule.yml` takes. */
export function namesIn(context: Context, list: Place, what: string): Named[] {
  const names = oneOrMany(list).flatMap((place) => {
    const text = context.source.text(place) ?? '';
    return (place === list ? (listItems(text) ?? []) : [text]).map((name) => ({ name, place }));
  });
  const odd = names.find(({ name }) => name === '');
  if (names.length > 0 && !odd) return names;
  return unreadable(
    context,
    odd?.place ?? list,
    `This is not a list of ${what}.`,
    'Write one name or more, as [a, b] or "a b".',
  );
}

export function checkName(context: Context, dimension: string, { name, place }: Named) {
  const problem = nameProblem({ dimension, name });
  if (problem) unreadable(context, place, `"${name}" cannot name a ${dimension}. ${problem}`, 'Rename it.');
}

export function checkPhase(context: Context, rule: RuleBody, phase: Phase, place: Place) {
  if (rule.ruleType === phase) return;
  const advice = `Name it under ${phase === 'req-acc' ? FILTER : ACCESS}.`;
  unreadable(
    context,
    place,
    `"${rule.ruleId}" is a ${rule.ruleType} rule, and a ${phase} rule is needed here.`,
    advice,
  );
}
