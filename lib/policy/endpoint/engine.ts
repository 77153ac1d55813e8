import type { AccessConfig, PolicyDocument } from '@/lib/policy/document/types';
import { memoised } from '@/lib/policy/memoised';
import type { Decision } from '@/lib/policy/question';
import type { TraceStep } from '@/lib/policy/trace';
import { type Call, requestKey } from './call';
import { compileDimensions, type Dimension } from './claims';
import { CALL } from './key';
import type { Problem } from './path';
import { type Route, routeCompiler } from './route';
import { createRouter, type Match, type Router } from './router';
import { compileRule } from './rule';
import { compileSkips } from './skip';
import { parametersOf } from './variables';

/** All that is worked out at load. */
export interface Engine {
  readonly config: AccessConfig;
  readonly router: Router<Route>;
  readonly skipOf: ReturnType<typeof compileSkips>;
  readonly dimensionNamed: (name: string) => Dimension;
}

/** Takes a document that `validateDocument` has passed. */
export function createEngine(document: PolicyDocument, permissions?: ReadonlyMap<string, unknown>): Engine {
  const config = structuredClone(document.config);
  const dimensionNamed = compileDimensions(config.claimMappings);
  const rules = new Map(document.rules.map((body) => [body.ruleId, compileRule(body, dimensionNamed)]));
  const compileRoute = routeCompiler(rules, permissions);
  const router = createRouter(document.endpoints.map((entry) => ({ key: entry.key, value: compileRoute(entry) })));
  return { config, router, skipOf: compileSkips(config.skipPathPrefixes), dimensionNamed };
}

/** The same engine for a few questions on a large document: an entry is compiled when a request first reaches it. */
export function createLazyEngine({ config, rules, endpoints }: PolicyDocument): Engine {
  const engine = createEngine({ config, rules: [], endpoints: [] });
  const compiled = new Map(rules.map((body) => [body.ruleId, compileRule(body, engine.dimensionNamed)]));
  const routeOf = memoised(routeCompiler(compiled));
  const entries = createRouter(endpoints.map((value) => ({ key: value.key, value })));
  function match(path: string, method: string) {
    const found = entries.match(path, method);
    return found && { ...found, value: routeOf(found.value) };
  }
  return { ...engine, router: { match } };
}

/** A decision that no rule had a part in. The trace gives it in the same words. */
export function settled(decision: Decision, trace?: TraceStep[]): Decision {
  trace?.push({ step: 'setting', message: decision.reason });
  return decision;
}

function matchStep(call: Call, match: Match<Route> | undefined): TraceStep {
  const asked = requestKey(call);
  const messages = {
    none: `No key matches ${asked}.`,
    exact: `${asked} has a key of its own.`,
    template: `${asked} matches the template ${match?.key}.`,
    parent: `${asked} has no key of its own, so its parent ${match?.key} applies.`,
  };
  const how = match?.how ?? 'none';
  const found = match && { endpoint: match.key };
  return {
    step: 'match',
    requestKey: asked,
    how,
    ...found,
    pathParameters: parametersOf(call),
    message: messages[how],
  };
}

/** The first steps of both phases. Returns the call with its route, or the decision if no key has a say. */
export function admit(engine: Engine, call: Call | Problem, trace?: TraceStep[]): Call | Decision {
  if (!engine.config.enabled) {
    const reason = 'Access control is turned off, so every request is allowed and nothing is filtered.';
    return settled({ allowed: true, code: 'disabled', reason }, trace);
  }
  if ('problem' in call) return settled({ allowed: false, code: 'bad-request', reason: call.problem }, trace);
  const prefix = engine.skipOf(call.path, call.method) ?? (call.tool && engine.skipOf(call.tool.name, CALL));
  if (prefix !== undefined) {
    const reason = `The skip prefix ${prefix} exempts this request from every rule and filter.`;
    return settled({ allowed: true, code: 'skipped', reason }, trace);
  }
  const match = engine.router.match(call.path, call.method);
  call.route = match?.value;
  trace?.push(matchStep(call, match));
  return call;
}
