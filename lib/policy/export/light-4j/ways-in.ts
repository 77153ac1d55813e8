import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import type { SyntaxNode } from '@/lib/policy/cel/syntax';
import { nameProblem } from '@/lib/policy/document/names';
import type { AccessConfig, Holder, RowEntry, RuleBody } from '@/lib/policy/document/types';
import { distinctHolders, holderId } from '@/lib/policy/draft/holders';
import { usualClaims } from '@/lib/policy/export/gateway/caller';
import { conjunctsOf, isBodyGuard, pathOf, treeOf } from '@/lib/policy/export/gateway/cel-tree';
import { dimensionsOf, type Endpoint, passesNobody } from '@/lib/policy/export/gateway/endpoints';
import { memoised } from '@/lib/policy/memoised';
import { logicOf } from './condition';
import { row } from './logic';

const isStatusTest = (node: SyntaxNode) =>
  node.op === '==' &&
  pathOf(node.args[0])?.join() === 'statusCode' &&
  node.args[1].op === 'value' &&
  node.args[1].args === 200n;

const conjunctsFor = memoised((rule: RuleBody) => conjunctsOf(treeOf(rule.expression)));
export const testsStatus = (rule: RuleBody) => conjunctsFor(rule).some(isStatusTest);

/** For each way in, the sets of grants of which a caller who comes that way is sure to hold one. */
export type Ways = Holder[][][];

export function waysIn(endpoint: Endpoint, config: AccessConfig): Ways {
  const setsOf = (rule: RuleBody) =>
    dimensionsOf(rule).flatMap((dimension) => {
      const holders = (endpoint.grants[dimension]?.names ?? [])
        .map((name) => ({ dimension, name }))
        .filter((holder) => !nameProblem(holder));
      return dimension === 'attribute' ? holders.map((holder) => [holder]) : [holders];
    });
  const sets = endpoint.access.filter((rule) => !passesNobody(rule, endpoint)).map(setsOf);
  return config.accessRuleLogic === 'all' || sets.length === 0 ? [sets.flat()] : sets;
}

/** A false condition makes light-4j send the whole body, so only one that holds for every caller who gets in can go. */
export function needsCondition(rule: RuleBody, ways: Ways): boolean {
  const isSure = (dimension: string) => ways.every((sets) => sets.some(([holder]) => holder?.dimension === dimension));
  const implied = [...usualClaims]
    .filter(([dimension]) => isSure(dimension))
    .map(([, claim]) => row([...CLAIMS_PATH, claim].join('.'), 'isNotNull'));
  const sure = new Set([true, ...implied].map((logic) => JSON.stringify(logic)));
  return !conjunctsFor(rule).every(
    (node) => isBodyGuard(node) || isStatusTest(node) || sure.has(JSON.stringify(logicOf(node))),
  );
}

/** The grants that let a caller in with no row entry, or nothing if a caller can get in with no grant at all. */
export function grantsWithoutRows(rows: readonly RowEntry[], ways: Ways): Holder[] | undefined {
  const withRows = new Set(rows.map(holderId));
  const fewest = ways.map(
    (sets) =>
      sets
        .map((holders) => holders.filter((holder) => !withRows.has(holderId(holder))))
        .sort((a, b) => a.length - b.length)[0],
  );
  return fewest.every((holders) => holders !== undefined) ? distinctHolders(fewest.flat()) : undefined;
}
