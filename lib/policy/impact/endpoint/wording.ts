import type { ResponseLayout } from '@/lib/policy/api/types';
import { describeColumns, describeCondition, describeHolder, inWords } from '@/lib/policy/document/describe';
import { isStandardRule } from '@/lib/policy/document/standard-rules';
import type { Holder } from '@/lib/policy/document/types';
import { CALL, keyShape, parseKey, splitKey } from '@/lib/policy/endpoint/key';
import { compileSkips } from '@/lib/policy/endpoint/skip';
import type { Path } from '@/lib/policy/export/gateway/facts';
import { someInWords } from '@/lib/policy/impact/line';
import { OTHER } from '@/lib/policy/impact/logic/columns';
import type { Atom } from '@/lib/policy/impact/logic/formula';
import type { Rows } from '@/lib/policy/impact/logic/rows';
import type { Caller } from '@/lib/policy/impact/logic/ways';
import { columnPath, formatPointer } from '@/lib/policy/json/pointer';
import type { Comparison } from './difference';
import { heldBy, type Meaning, rowsFor } from './meaning';
import type { Region } from './regions';
import type { Decider } from './side';

/** A prefix may exempt only some of what a key decides: paths below it, or one value of a parameter. */
function exemptsKey(prefix: string, key: string): boolean {
  const parsed = parseKey(key);
  return !parsed || compileSkips([prefix])(parsed.path, parsed.method) !== undefined;
}

export function labelOf({ endpoint, was, now }: Region): string {
  const skip = [was, now].find((decider) => decider.by === 'skip');
  if (endpoint === undefined) return `requests ${skip ? `under ${skip.prefix} ` : ''}that no key names`;
  const { path, method } = splitKey(endpoint);
  const label = method === '' ? path : `${method === CALL ? 'the tool' : method.toUpperCase()} ${path}`;
  return skip && !exemptsKey(skip.prefix, endpoint) ? `${label} at paths under ${skip.prefix}` : label;
}

/** Why the requests passed to another decider, as a sentence that follows the line. */
export function causeOf({ region: { endpoint, follows, was, now }, before, after }: Comparison): string {
  const other = ({ entry }: Decider) => (entry ? entry.key : 'the default');
  if (now.by === 'switch') return ' Access control is off.';
  if (now.by === 'skip') return ` The skip prefix ${now.prefix} now applies.`;
  if (was.by === 'switch') return ' Access control is now on.';
  if (was.by === 'skip') return ` The skip prefix ${was.prefix} no longer applies.`;
  const { defaultDeny } = after.config;
  if (before.config.defaultDeny !== defaultDeny && [was, now].every(({ entry }) => !entry?.requestRules.length))
    return ` No access rule applies, and defaultDeny is now ${defaultDeny ? 'on' : 'off'}.`;
  if (follows) return ` It has no key, so ${other(now)} decides.`;
  const [oldShape, shape] = [was, now].map(({ entry }) => entry && keyShape(entry.key));
  if (oldShape === shape) return '';
  if (now.entry?.key === endpoint) return was.entry ? ` Its new key takes over from ${other(was)}.` : '';
  return ` Its key is gone, so ${other(now)} decides.`;
}

export const nameOf = (holder: Holder | undefined) =>
  holder ? describeHolder(holder).replace(/^role /, '') : 'everybody';

/** A sentence for a line that holds only together with other names. */
export function withOthers([, ...others]: Caller): string {
  if (others.length === 0) return '';
  const example = others.every(({ dimension }) => dimension === 'attribute') ? '' : ', for example';
  return ` This is for a caller who also holds ${inWords(others.map(nameOf))}${example}.`;
}

export function rowsInWords(rows: Rows): string {
  if (rows === 'none') return 'no rows';
  const words = rows.map((each) => describeCondition(each).replace(/ is (?=below|above|at least|at most)/, ' '));
  return inWords([...new Set(words)]) || 'every row';
}

export const testsInWords = (atoms: readonly Atom[]) =>
  [...new Set(atoms.map(({ text }) => text))].join(' && ').replaceAll('auditInfo.subject_claims.ClaimsMap', 'claims');

/** What a caller who is let in does not get, to end a sentence. */
export function limitsInWords(caller: Caller, meaning: Meaning): string {
  const rows = rowsFor(caller, meaning);
  if (rows === 'none') return ', but gets no rows';
  const limits = heldBy(caller, meaning.columns).map(describeColumns);
  if (rows.length > 0) limits.unshift(`rows where ${inWords(rows.map(describeCondition))}`);
  return limits.length > 0 ? `, with ${limits.join(', and ')}` : '';
}

/** Names columns. The schema, where it is complete, tells which the others are. */
export function columnsInWords(
  paths: readonly Path[],
  layout: ResponseLayout | undefined,
  isGained: (path: Path) => boolean,
) {
  const isOther = (path: Path) => String(path.at(-1)).startsWith(OTHER);
  const nameAt = (path: Path) => (path.length === 1 ? String(path[0]) : formatPointer(path));
  const rests = paths.filter(isOther).map((path) => path.slice(0, -1));
  const restNames = new Set(rests.map(nameAt));
  const known = rests.length > 0 ? (layout?.columns.map(({ name }) => columnPath(name)) ?? []) : [];
  const named = [
    ...paths.filter((path) => !isOther(path)),
    ...known.filter((path) => path.length === 1 && isGained(path)),
  ];
  const names = [...new Set(named.map(nameAt))].filter((name) => !restNames.has(name));
  const isClosed = !!layout && !layout.open && known.length > 0 && names.length > 0;
  const others = rests.flatMap((path) =>
    path.length > 0 ? [`the rest of ${nameAt(path)}`] : isClosed ? [] : ['every column that no list names'],
  );
  return someInWords([...names, ...others]);
}

/** `The rule x` or `The rules x and y`, for those of an administrator's own among `ruleIds`. */
export function rulesInWords(ruleIds: readonly string[]): string {
  const own = ruleIds.filter((ruleId) => !isStandardRule(ruleId));
  const named = own.length > 0 ? own : ruleIds;
  return named.length === 0 ? 'its rules' : `the rule${named.length > 1 ? 's' : ''} ${inWords(named)}`;
}
