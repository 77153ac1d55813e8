import type { AccessConfig, Holder, RuleBody } from '@/lib/policy/document/types';
import { writePermission } from '@/lib/policy/document/write';
import { expressionsOf } from '@/lib/policy/export/order';
import type { Question } from '@/lib/policy/question';
import { withHolders, withRow } from './caller';
import { treeOf } from './cel-tree';
import { dimensionsOf, type Endpoint, passesNobody } from './endpoints';
import { type Form, questionOf } from './question';
import { witnesses } from './witness';

/** What an example should have in it, beyond what gets a caller through the endpoint's rules. */
export interface Aim extends Form {
  rule?: RuleBody;
  holders?: Holder[];
}

const MOST_CALLERS = 4;

/** Sets of grants that get a caller through the rules' actions. Those who also have rows come first. */
function callersFor(rules: readonly RuleBody[], endpoint: Endpoint): Holder[][] {
  const withRows = new Set(endpoint.rows?.map((entry) => entry.name));
  const choices = rules.flatMap(dimensionsOf).map((dimension) => {
    const names = (endpoint.grants[dimension]?.names ?? []).toSorted(
      (a, b) => Number(withRows.has(b)) - Number(withRows.has(a)),
    );
    return names.map((name) => ({ dimension, name }));
  });
  const count = Math.min(MOST_CALLERS, Math.max(1, ...choices.map((holders) => holders.length)));
  return Array.from({ length: count }, (_, index) =>
    choices.flatMap((holders) =>
      holders[0]?.dimension === 'attribute' ? holders : (holders[index % holders.length] ?? []),
    ),
  );
}

/** Questions that are likely to get through an endpoint's rules and leave a row in its response. */
export function* examplesFor(endpoint: Endpoint, config: AccessConfig, aim: Aim = {}) {
  const open = endpoint.access.filter((rule) => !passesNobody(rule, endpoint));
  const aimed = open.filter((rule) => rule === aim.rule);
  const ways =
    config.accessRuleLogic === 'all' || open.length === 0
      ? [open]
      : (aimed.length > 0 ? aimed : open).map((rule) => [rule]);
  const start = { statusCode: 200, permission: writePermission(endpoint.source) };
  const rowHolders = endpoint.rows?.slice(0, MOST_CALLERS).map((entry) => [entry]) ?? [];
  // The holders aimed at are tried first in place of other grants of their kind, then beside them.
  const withAim = (granted: Holder[]) => {
    const { holders } = aim;
    const others = granted.filter(({ dimension }) => !holders?.some((holder) => holder.dimension === dimension));
    return holders
      ? [
          [...holders, ...others],
          [...holders, ...granted],
        ]
      : [granted];
  };
  for (const rules of ways) {
    const conditions = [...rules, ...endpoint.response].flatMap(expressionsOf).map(treeOf);
    for (const extra of [[], ...rowHolders]) {
      for (const granted of callersFor(rules, endpoint).flatMap(withAim)) {
        const holders = [...granted, ...extra];
        const facts = withRow(withHolders(start, holders, config), holders, endpoint);
        for (const found of witnesses(conditions, facts)) {
          yield questionOf(endpoint, found, aim);
          if (found.toolName ?? found.toolArguments) yield questionOf(endpoint, found, { ...aim, asTool: true });
        }
      }
    }
  }
}

/** The questions for each of several items, made only as they are asked for. */
export function* lazily<T>(items: readonly T[], questionsFor: (item: T) => Iterable<Question>) {
  for (const item of items) yield* questionsFor(item);
}
