import { inWords } from '@/lib/policy/document/describe';
import { isStandardRule } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { rulesOf } from '@/lib/policy/draft/assemble';
import { admitsOnlyGranted, rulesNeedingNoGrant, runs } from '@/lib/policy/draft/attached';
import { cellInForce } from '@/lib/policy/draft/cell';
import { distinctHolders, holdersOf } from '@/lib/policy/draft/holders';
import { sameEntry, sameJson } from '@/lib/policy/draft/same';
import type { CellContext, Change } from '@/lib/policy/draft/types';
import { cellChanges } from './cell';

/** An entry with the settings and rules that it is read under. */
export interface Side {
  entry: EndpointEntry;
  context: CellContext;
}

const openByDefault = ({ entry, context }: Side) => entry.requestRules.length === 0 && !context.config.defaultDeny;

function ruleChanges(before: Side, after: Side): Change[] {
  const changes: Change[] = [];
  const say = (effect: Change['effect'], text: string) => changes.push({ effect, text });
  const only = (a: Side, b: Side) => rulesOf(a.entry).filter((id) => !rulesOf(b.entry).includes(id));
  // A standard rule shows in the cells that it serves, unless the other access rules depend on it.
  const isNews = (id: string) =>
    !isStandardRule(id) ||
    (after.context.config.accessRuleLogic === 'all' && id.endsWith('-access') && !!before.entry.requestRules.length);
  const [attached, detached] = [only(after, before).filter(isNews), only(before, after).filter(isNews)];

  if (openByDefault(after) && !openByDefault(before)) say('widens', 'It has no access rule, so everybody is allowed.');
  if (openByDefault(before) && !openByDefault(after)) say('narrows', 'It is no longer open to everybody.');
  const admitting = rulesNeedingNoGrant(after.entry, after.context).filter((id) => attached.includes(id));
  const widens =
    !openByDefault(before) &&
    (after.context.config.accessRuleLogic === 'any' || before.entry.requestRules.length === 0);
  const others = widens ? attached.filter((id) => !admitting.includes(id)) : attached;
  if (widens && admitting.length > 0)
    say('widens', `It now runs ${inWords(admitting)}, which can let in a caller with no grant.`);
  if (others.length > 0) say('changes', `It now runs ${inWords(others)}.`);
  if (detached.length > 0) say('changes', `It no longer runs ${inWords(detached)}.`);

  const common = (a: Side, b: Side) => a.entry.responseRules.filter((id) => b.entry.responseRules.includes(id));
  if (!sameJson(common(before, after), common(after, before))) say('changes', 'Its filters run in another order.');

  const emptiesOthers = (side: Side) =>
    !!side.entry.rows && runs(side.entry, 'rows', side.context) && !side.context.config.defaultInclude;
  if (emptiesOthers(before) && !emptiesOthers(after) && !admitsOnlyGranted(after.entry, after.context)) {
    say('widens', 'A caller who is let in without a grant now gets every row.');
  }
  return changes;
}

/** What changes between two entries for the same requests. Entries that differ never come out as no change. */
export function entryChanges(before: Side, after: Side): Change[] {
  if (sameEntry(before.entry, after.entry)) return [];
  const grantsDecide = !openByDefault(after) && rulesNeedingNoGrant(after.entry, after.context).length === 0;
  const changes = distinctHolders([...holdersOf(before.entry), ...holdersOf(after.entry)]).flatMap((holder) =>
    cellChanges(
      holder,
      cellInForce(before.entry, holder, before.context),
      cellInForce(after.entry, holder, after.context),
      grantsDecide,
    ).map((change): Change => ({ ...change, holder })),
  );
  changes.push(...ruleChanges(before, after));

  const differs = (field: keyof EndpointEntry) => !sameJson(before.entry[field], after.entry[field]);
  const say = (text: string) => changes.push({ effect: 'changes', text });
  if (differs('rowsAt'))
    say(`Its rows are now looked for at ${(after.entry.rowsAt ?? 'the top level or in items') || 'the top level'}.`);
  if (differs('otherKeys')) say('The values that its rules read from its permission change.');
  if (differs('visibility')) say('Who may see the tool changes.');
  if (changes.length === 0) say('Its rules or permission are written differently.');
  return changes;
}
