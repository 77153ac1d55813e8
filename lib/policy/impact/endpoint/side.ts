import { ask } from '@/lib/policy/ask';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { validateRule } from '@/lib/policy/document/validate';
import { rulesOf } from '@/lib/policy/draft/assemble';
import { compileDimensions } from '@/lib/policy/endpoint/claims';
import { createPolicy } from '@/lib/policy/endpoint/policy';
import { type Route, routeCompiler } from '@/lib/policy/endpoint/route';
import { createRouter, type Match } from '@/lib/policy/endpoint/router';
import { compileRule, type Rule } from '@/lib/policy/endpoint/rule';
import { compileSkips } from '@/lib/policy/endpoint/skip';
import { hasErrors } from '@/lib/policy/findings';
import type { Question } from '@/lib/policy/question';
import { createRuntime } from '@/lib/policy/resource/compile';
import { emptyAccess } from '@/lib/policy/resource/types';
import { type KeyIndex, placeOf } from './key-index';

/** What settles a request: access control being off, a skip prefix, a key's entry, or `defaultDeny`. */
export type Decider =
  | { by: 'switch' | 'default'; entry?: never }
  | { by: 'skip'; prefix: string; entry?: never }
  | { by: 'key'; entry: EndpointEntry };

const routerOf = (entries: EndpointEntry[]) => createRouter(entries.map((value) => ({ key: value.key, value })));

/** One of the two policies. It answers with the runtime's own code, and compiles only what it is asked about. */
export function createSide(document: PolicyDocument, entries: ReadonlyMap<string, EndpointEntry>, index: KeyIndex) {
  const { config } = document;
  const bodies = new Map(document.rules.map((body) => [body.ruleId, body]));
  const dimensionNamed = compileDimensions(config.claimMappings);
  const skipOf = compileSkips(config.skipPathPrefixes);
  const [rules, tried] = [new Map<string, Rule>(), new Set<string>()];
  const compileRoute = routeCompiler(rules);

  /** A draft may hold a rule that is missing or cannot be compiled. */
  function ruleNamed(ruleId: string): Rule | undefined {
    const body = tried.has(ruleId) ? undefined : bodies.get(ruleId);
    tried.add(ruleId);
    if (body && !hasErrors(validateRule(body))) rules.set(ruleId, compileRule(body, dimensionNamed));
    return rules.get(ruleId);
  }

  // The questions about one endpoint come together, so one match and one router are enough to remember.
  let nearby: EndpointEntry[] = [];
  let router = routerOf(nearby);
  let last: { key: string; match: Match<EndpointEntry> | undefined; route?: Route } | undefined;
  function find(path: string, method: string) {
    const key = `${path}@${method}`;
    if (last?.key === key) return last;
    const near = index.along(placeOf(key)).flatMap((shape) => entries.get(shape) ?? []);
    if (near.length !== nearby.length || near.some((entry, at) => entry !== nearby[at])) {
      nearby = near;
      router = routerOf(near);
    }
    last = { key, match: router.match(path, method) };
    return last;
  }

  function match(path: string, method: string): Match<Route> | undefined {
    const found = find(path, method);
    if (!found.match) return undefined;
    for (const ruleId of rulesOf(found.match.value)) ruleNamed(ruleId);
    found.route ??= compileRoute(found.match.value);
    return { ...found.match, value: found.route };
  }

  function deciderOf(path: string, method: string): Decider {
    if (!config.enabled) return { by: 'switch' };
    const prefix = skipOf(path, method);
    if (prefix !== undefined) return { by: 'skip', prefix };
    const entry = find(path, method).match?.value;
    return entry ? { by: 'key', entry } : { by: 'default' };
  }

  const policy = createPolicy({ config, router: { match }, skipOf, dimensionNamed }, createRuntime(emptyAccess()));
  return { config, bodies, entries, ruleNamed, deciderOf, answer: (question: Question) => ask(policy, question) };
}

export type Side = ReturnType<typeof createSide>;
