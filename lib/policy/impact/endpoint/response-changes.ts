import { namesUsed } from '@/lib/policy/cel/syntax';
import { withFact } from '@/lib/policy/export/gateway/facts';
import { sameValue } from '@/lib/policy/formats/same-value';
import { directions, towards } from '@/lib/policy/impact/line';
import { shows } from '@/lib/policy/impact/logic/columns';
import { openings } from '@/lib/policy/impact/logic/formula';
import { keptRow } from '@/lib/policy/impact/logic/rows';
import { inTurns, mapped } from '@/lib/policy/impact/search';
import { columnPath } from '@/lib/policy/json/pointer';
import { blamedRules } from './blame';
import { type KeptCallers, withPartners } from './callers';
import type { Comparison, Difference, Trial } from './difference';
import { conditionsOf, type Meaning, rowsFor } from './meaning';
import { rulesInWords, testsInWords } from './wording';

const MOST_CALLERS = 8;

/** A few callers whom both policies let in, each with a row that they get where there is one. */
function* withRows({ was, now }: Comparison, kept: KeptCallers): Generator<Trial> {
  const holders = [...now.rows.values(), ...was.rows.values(), ...now.columns.values(), ...was.columns.values()];
  const callers = withPartners(
    () => inTurns([kept.holding([]), ...holders.map(({ dimension, name }) => kept.holding([{ dimension, name }]))]),
    () => holders,
  );
  let count = 0;
  for (const trial of callers) {
    const [before, after] = [rowsFor(trial.caller, was), rowsFor(trial.caller, now)];
    yield { ...trial, facts: keptRow(after, before) ?? keptRow(before) ?? {} };
    if (++count === MOST_CALLERS) return;
  }
}

function testChanges(comparison: Comparison, kept: KeptCallers, test: 'rowTest' | 'responseTest'): Difference[] {
  return directions.flatMap((effect): Difference[] => {
    const [from, to] = towards(effect, comparison.was, comparison.now);
    const found = openings(from[test], to[test]);
    const [first] = found;
    if (!first) return [];
    const ruleIds = blamedRules(comparison, 'responseRules');
    const [ruleId] = ruleIds;
    const subject = `Through ${rulesInWords(ruleIds)}, ${comparison.label}`;
    const [before, after] = [comparison.was, comparison.now].map((meaning) =>
      meaning[test].map(testsInWords).join(' || '),
    );
    const span = after
      ? `those where ${after}${before ? `, in place of ${before}` : ''}`
      : `it no longer needs ${before}`;
    const amount = `${effect === 'widens' ? 'more' : 'fewer'} ${test === 'rowTest' ? 'rows' : 'responses'}`;
    const theirs = new Set(from[test].flat());
    const trials = mapped(withRows(comparison, kept), (trial) =>
      found.map(({ holds, fails }) => ({
        ...trial,
        holds: [...trial.holds.filter((atom) => !theirs.has(atom)), ...holds],
        fails,
      })),
    );
    return [
      {
        effect,
        text: `${subject} gives ${amount}${before || after ? `: ${span}` : ''}.`,
        doubt: `${subject} may change: it may give ${amount}.`,
        ...(ruleId !== undefined && { ruleId }),
        trials: inTurns(trials),
      },
    ];
  });
}

const unfit = [
  { kind: 'that is not JSON', bodyText: 'Plain text' },
  { kind: 'that has no rows to filter', bodyText: '"A single value"' },
  { kind: 'whose rows are not objects', bodyText: '{"items":["A single value"]}' },
];

/** A filter withholds what it cannot read, so attaching or removing one matters even where it filters nothing. */
function needChanges(comparison: Comparison, kept: KeptCallers): Difference[] {
  const { was, now, label } = comparison;
  const sample = was.needs === now.needs ? undefined : unfit[Math.min(was.needs, now.needs)];
  if (!sample) return [];
  const effect = now.needs < was.needs ? 'widens' : 'narrows';
  const text = `A response of ${label} ${sample.kind} is ${effect === 'widens' ? 'no longer' : 'now'} withheld.`;
  const trials = mapped(withRows(comparison, kept), (trial) => ({ ...trial, bodyText: sample.bodyText }));
  return [{ effect, text, minor: true, trials }];
}

/** Each column entry, with the columns that it removes before a row filter reads them. */
function removedEarly({ actions, columns, rows }: Meaning): string[] {
  const first = actions.findIndex(({ kind }) => kind === 'columns');
  const read = (first < 0 ? [] : actions.slice(first)).flatMap((action) => {
    if (action.kind === 'rows') return [...rows.values()].flatMap(conditionsOf).map(({ column }) => columnPath(column));
    const references = action.kind === 'cel-rows' ? namesUsed(action.rowExpression).references : [];
    return references.filter(({ variable }) => variable === 'row').map(({ fields }) => fields);
  });
  const paths = [...new Map(read.map((path) => [JSON.stringify(path), path]))];
  const touches = (column: string, path: string[]) =>
    path.every((step, at) => step === (columnPath(column)[at] ?? step));
  return [...columns]
    .flatMap(([id, list]) =>
      paths
        .filter(
          ([, path]) =>
            !shows([list], path) || (list.mode === 'remove' && list.columns.some((each) => touches(each, path))),
        )
        .map(([text]) => id + text),
    )
    .sort();
}

/** What the filter rules change as a whole. `edited` says that some row or column entry changes too. */
export function responseChanges(comparison: Comparison, kept: KeptCallers, edited: boolean): Difference[] {
  const { was, now, label } = comparison;
  const changes = [...testChanges(comparison, kept, 'rowTest'), ...testChanges(comparison, kept, 'responseTest')];
  const [before, after] = [removedEarly(was), removedEarly(now)];
  if (!sameValue(before, after) || (after.length > 0 && (edited || changes.length > 0))) {
    const cause = `a column is ${after.length > 0 ? '' : 'no longer '}removed before a row filter reads it`;
    changes.push({
      effect: 'changes',
      text: `The rows of ${label} change, and ${cause}.`,
      doubt: `The rows of ${label} may change, because ${cause}.`,
      trials: withRows(comparison, kept),
    });
  }
  if (was.needs > 1 && now.needs > 1 && was.entry?.rowsAt !== now.entry?.rowsAt) {
    const place = ({ entry }: Meaning) => (entry?.rowsAt ?? 'the top level or in items') || 'the top level';
    const hidden = [...now.columns.values()].flatMap(({ columns }) => columns.slice(0, 1).map(columnPath));
    const row = hidden.slice(0, MOST_CALLERS).reduce((facts, path) => withFact(facts, ['row', ...path], 'example'), {});
    const trials = mapped(withRows(comparison, kept), (trial) =>
      [was, now].flatMap((shapedBy) => [
        { ...trial, shapedBy },
        { ...trial, shapedBy, facts: row },
      ]),
    );
    const text = `The rows of ${label} are now looked for at ${place(now)}, and no longer at ${place(was)}.`;
    changes.push({ effect: 'changes', text, trials: inTurns(trials) });
  }
  return [...changes, ...needChanges(comparison, kept)];
}
