import { authorize, byDefault, hiddenBy } from '@/lib/policy/endpoint/authorize';
import { type Call, toolCall } from '@/lib/policy/endpoint/call';
import { admit, type Engine } from '@/lib/policy/endpoint/engine';
import { toolProblem } from '@/lib/policy/endpoint/shape';
import type { Decision, ToolCall, ToolRef } from '@/lib/policy/question';
import type { TraceStep } from '@/lib/policy/trace';

export type Caller = Pick<ToolCall, 'claims' | 'headers'>;

const isList = (value: unknown): boolean => Array.isArray(value);

type Verdict = Pick<Decision, 'allowed' | 'reason'>;

/** Judges a tool by its grants alone, without running CEL. */
function byPermission(engine: Engine, call: Call): Verdict {
  const { route, claims } = call;
  if (route && route.visibility.length > 0) {
    const dimension = hiddenBy(engine, call);
    return dimension === undefined
      ? { allowed: true, reason: 'The caller meets its visibility block.' }
      : { allowed: false, reason: `The caller holds no ${dimension} to which it is visible.` };
  }
  if (!route || route.requestRules.length === 0) return byDefault(engine, call);

  const { accessRuleLogic, toolsList } = engine.config;
  const verdicts = route.requestRules.map(({ label, evidentChecks }): Verdict => {
    if (evidentChecks.length === 0) {
      const reason = `${label} cannot be judged from grants, and unknownRuleFallback is ${toolsList.unknownRuleFallback}.`;
      return { allowed: toolsList.unknownRuleFallback === 'visible', reason };
    }
    const failed = evidentChecks.find((check) => !check.passes(route, claims));
    return { allowed: !failed, reason: failed?.failedReason ?? `${label} grants it to the caller.` };
  });
  const needsAll = accessRuleLogic === 'all';
  const settling = verdicts.find(({ allowed }) => allowed !== needsAll);
  return settling ?? { allowed: needsAll, reason: verdicts.map(({ reason }) => reason).join(' ') };
}

/** The tools that a caller is shown. Being listed grants nothing: each call is still authorized. */
export function visibleTools<Tool extends ToolRef>(
  engine: Engine,
  tools: readonly Tool[],
  caller: Caller | undefined,
  trace?: TraceStep[],
): Tool[] {
  if (!isList(tools)) {
    trace?.push({ step: 'setting', message: 'No tool is shown, because "tools" must be a list.' });
    return [];
  }
  const { mode, maxCelEvaluations } = engine.config.toolsList;
  let evaluated = 0;

  function judge({ name, endpoint }: ToolRef): Verdict {
    if (mode === 'none') return { allowed: true, reason: 'The tool list is not filtered, because its mode is none.' };
    const call = admit(engine, toolCall({ name, endpoint, claims: caller?.claims, headers: caller?.headers }));
    if ('allowed' in call) return call;
    if (mode === 'permission') return byPermission(engine, call);
    if (++evaluated <= maxCelEvaluations) return authorize(engine, call);
    return { allowed: false, reason: `It is past the limit of ${maxCelEvaluations} set by maxCelEvaluations.` };
  }

  return tools.filter((tool) => {
    const problem = toolProblem({ name: tool?.name, endpoint: tool?.endpoint });
    const { allowed, reason } = problem === undefined ? judge(tool) : { allowed: false, reason: problem };
    trace?.push({ step: 'tool', name: problem === undefined ? tool.name : '', visible: allowed, message: reason });
    return allowed;
  });
}
