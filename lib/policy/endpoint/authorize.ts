import type { Decision } from '@/lib/policy/question';
import type { TraceStep } from '@/lib/policy/trace';
import type { Call } from './call';
import { type Engine, settled } from './engine';
import type { Route } from './route';
import { runRule, traceNotRun } from './rule';

export function byDefault({ config, router }: Engine, { route, path, method }: Call): Decision {
  const lack = route ? `${route.key} has no access rule` : 'No key matches this request';
  const found = route && { endpoint: route.key };
  if (!config.defaultDeny) {
    return { allowed: true, code: 'default-allow', reason: `${lack}, and defaultDeny is off.`, ...found };
  }
  const forGet = method === 'head' && !route && router.match(path, 'get');
  const advice = forGet ? ` HEAD needs its own key: ${forGet.key} covers only GET.` : '';
  return { allowed: false, code: 'no-rule', reason: `${lack}, so it is denied by default.${advice}`, ...found };
}

const decided = (allowed: boolean, reason: string, { key }: Route, ruleId?: string): Decision => {
  const code = allowed ? 'rule-passed' : 'rule-failed';
  return ruleId === undefined
    ? { allowed, code, reason, endpoint: key }
    : { allowed, code, reason, endpoint: key, ruleId };
};

/** The first dimension of a tool's `visibility` in which the caller holds none of the names. */
export const hiddenBy = (engine: Engine, { route, claims }: Call) =>
  route?.visibility.find(({ dimension, names }) => !engine.dimensionNamed(dimension).holdsAny(claims, names))
    ?.dimension;

/** Runs `req-acc` for a call that has been admitted. */
export function authorize(engine: Engine, call: Call, trace?: TraceStep[]): Decision {
  const { route } = call;
  const dimension = call.tool && hiddenBy(engine, call);
  if (route && dimension !== undefined) {
    return settled(decided(false, `The caller holds no ${dimension} to which this tool is visible.`, route), trace);
  }
  if (!route || route.requestRules.length === 0) return settled(byDefault(engine, call), trace);

  const rules = route.requestRules;
  const needsAll = engine.config.accessRuleLogic === 'all';
  let reasons = '';
  let ran = 0;
  for (const rule of rules) {
    const failure = runRule(rule, route, call, trace);
    const passed = failure === undefined;
    const reason = failure ?? rule.passedReason;
    ran++;
    if (passed !== needsAll || rules.length === 1) {
      if (trace) traceNotRun(rules.slice(ran), passed ? 'one passing rule is enough' : 'every rule must pass', trace);
      return decided(passed, reason, route, rule.id);
    }
    reasons += ` ${reason}`;
  }
  return decided(needsAll, `${needsAll ? 'Every' : 'No'} rule passed.${reasons}`, route);
}
