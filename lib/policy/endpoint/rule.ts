import { compileExpression, type Failure } from '@/lib/policy/cel/compile';
import { namesUsed } from '@/lib/policy/cel/syntax';
import { dimensionKey, isGrantDimension } from '@/lib/policy/document/spelling';
import type { GrantDimension, Phase, RuleBody } from '@/lib/policy/document/types';
import type { TraceStep } from '@/lib/policy/trace';
import type { Call } from './call';
import type { Dimension } from './claims';
import { compileGrantCheck, type GrantCheck } from './grants';
import type { Route } from './route';
import { readsPermission, resolveFor } from './variables';

export type Test = (call: Call) => boolean | Failure;

export type FilterAction = { kind: 'rows' | 'columns' } | { kind: 'cel-rows'; text: string; test: Test };

export interface Rule {
  readonly id: string;
  readonly phase: Phase;
  /** `The rule "Granted roles"`, to start a sentence. */
  readonly label: string;
  readonly condition: Test;
  readonly checks: readonly GrantCheck[];
  readonly filters: readonly FilterAction[];
  /** What a tool list takes the rule to require, without running it. Empty if that cannot be told. */
  readonly evidentChecks: readonly GrantCheck[];
  readonly readsPermission: boolean;
  readonly passedReason: string;
  readonly falseReason: string;
}

export function compileRule(body: RuleBody, dimensionNamed: (name: string) => Dimension): Rule {
  const label = `The rule "${body.ruleName || body.ruleId}"`;
  const checkOf = (dimension: GrantDimension) => compileGrantCheck(dimension, dimensionNamed(dimension), label);
  const checks = body.actions.flatMap(({ kind }) => (isGrantDimension(kind) ? [checkOf(kind)] : []));
  const filters = body.actions.flatMap((action): FilterAction[] => {
    if (action.kind !== 'cel-rows')
      return action.kind === 'rows' || action.kind === 'columns' ? [{ kind: action.kind }] : [];
    return [
      {
        kind: action.kind,
        text: action.rowExpression,
        test: compileExpression(action.rowExpression, resolveFor('row')),
      },
    ];
  });

  const texts = [body.expression, ...filters.flatMap((filter) => ('text' in filter ? [filter.text] : []))];
  const references = texts.flatMap((text) => namesUsed(text).references);
  const read = (['role', 'group'] as const).find((dimension) =>
    references.some(({ variable, fields }) => variable === 'permission' && fields[0] === dimensionKey(dimension)),
  );
  return {
    id: body.ruleId,
    phase: body.ruleType,
    label,
    condition: compileExpression(body.expression, resolveFor(body.ruleType)),
    checks,
    filters,
    evidentChecks: checks.length === 0 && read ? [checkOf(read)] : checks,
    readsPermission: references.some(({ variable }) => readsPermission(variable)),
    passedReason: `${label} passed: ${checks.map(({ met }) => met).join(', and ') || 'its condition is true'}.`,
    falseReason: `${label} failed: its condition is false.`,
  };
}

function step(rule: Rule, result: 'passed' | 'failed' | 'error' | 'not-run', message: string): TraceStep {
  return { step: 'rule', phase: rule.phase, ruleId: rule.id, result, message };
}

export const describeFailure = ({ cause, detail }: Failure) => (detail ? `${cause} (${detail})` : cause);

/** Runs a rule's condition and then its access actions. Returns why it failed, in words that are safe to log. */
export function runRule(rule: Rule, route: Route, call: Call, trace?: TraceStep[]): string | undefined {
  const result = rule.condition(call);
  if (result === false) {
    trace?.push(step(rule, 'failed', 'Its condition is false.'));
    return rule.falseReason;
  }
  if (result !== true) {
    trace?.push(step(rule, 'error', `Its condition could not be evaluated: ${describeFailure(result)}.`));
    return `${rule.label} could not be evaluated: ${result.cause}.`;
  }
  for (const check of rule.checks) {
    if (check.passes(route, call.claims)) continue;
    trace?.push(step(rule, 'failed', check.explain(route, call.claims)));
    return check.failedReason;
  }
  trace?.push(
    step(
      rule,
      'passed',
      rule.checks.map((check) => check.explain(route, call.claims)).join(' ') || 'Its condition is true.',
    ),
  );
  return undefined;
}

export function traceNotRun(rules: readonly Rule[], why: string, trace: TraceStep[]) {
  for (const rule of rules) trace.push(step(rule, 'not-run', `It did not run, because ${why}.`));
}
