import { compileExpression } from '@/lib/policy/cel/compile';
import { CLAIMS_PATH, contextVariables } from '@/lib/policy/cel/context';
import { parseExpression, type Reference } from '@/lib/policy/cel/syntax';
import type { PolicyDocument, RuleBody } from '@/lib/policy/document/types';
import { holderClaims } from '@/lib/policy/draft/holder-claims';
import type { Call } from '@/lib/policy/endpoint/call';
import type { Rule } from '@/lib/policy/endpoint/rule';
import { resolveFor } from '@/lib/policy/endpoint/variables';
import { memoised } from '@/lib/policy/memoised';
import { type Term, termOf } from '@/lib/policy/resource/syntax';
import { boundOf, type Value } from './bounds';

const ofTheEntry = new Set(['permission', 'roles', 'row', 'col', 'toolName', 'statusCode']);
/** No filter runs on an empty body, so this common guard is always true. */
const NOT_EMPTY = /^responseBody\s*!=\s*(?:""|'')$/;

/** `'role' in ClaimsMap` reads one claim, and not the whole map. */
function keyTested(term: Term): Reference[] | undefined {
  if (term.kind !== 'compare' || term.operator !== 'in') return undefined;
  const { left, right } = term;
  if (left.kind !== 'value' || right.kind !== 'read') return undefined;
  const isClaims = [right.variable, ...right.fields].join('.') === CLAIMS_PATH.join('.');
  return isClaims ? [{ variable: right.variable, fields: [...right.fields, `${left.value}`] }] : undefined;
}

/** Gives each rule as it runs at best and at worst, when the caller's memberships are known and the request is not. */
export function openRules({ config, rules }: PolicyDocument) {
  const memberships = ['role', 'group', 'position', 'attribute'].map((dimension) => ({ dimension, name: 'any' }));
  const membershipClaims = new Set(Object.keys(holderClaims(memberships, config)));
  const bodies = new Map(rules.map((body) => [body.ruleId, body]));

  function isKnown({ variable, fields }: Reference, call: Call): boolean {
    if (variable === CLAIMS_PATH[0]) {
      const [first, second, claim] = fields;
      if (first !== CLAIMS_PATH[1] || second !== CLAIMS_PATH[2] || claim === undefined) return false;
      // A claim that wraps the memberships, such as `realm_access`, holds more than they do.
      const isWrapper = config.claimMappings.some(({ claims }) => claims[0]?.startsWith(`${claim}/`));
      const path = fields.slice(2).join('/');
      if (isWrapper) return config.claimMappings.some(({ claims }) => claims[0] === path);
      return membershipClaims.has(claim) || Object.hasOwn(call.claims, claim);
    }
    const isHybrid = call.request !== undefined && call.data !== undefined;
    if (variable === 'requestMethod') return !isHybrid;
    if (variable === 'endpoint' || variable === 'requestPath') return !isHybrid && !call.path.includes('{}');
    return ofTheEntry.has(variable) || !contextVariables.has(variable);
  }

  const atomsOf =
    ({ ruleType }: RuleBody) =>
    (atom: Term, all: Reference[]): ((call: Call) => Value) => {
      const { text } = atom;
      const reads = keyTested(atom) ?? all;
      if (NOT_EMPTY.test(text)) return () => true;
      const resolve = resolveFor(ruleType);
      const test = compileExpression(text, resolve);
      const claims = reads.filter(({ variable }) => variable === CLAIMS_PATH[0]).map(resolve);
      return (call) => {
        if (!reads.every((reference) => isKnown(reference, call))) return 'unknown';
        const value = test(call);
        if (typeof value === 'boolean') return value;
        // The rule may expect a list where the made-up token has text, and a real token may well have one.
        return claims.length > 0 && claims.every((read) => read(call) !== undefined) ? 'unknown' : 'error';
      };
    };

  return memoised((rule: Rule): { best: Rule; worst: Rule } => {
    const body = bodies.get(rule.id);
    const root = body && body.expression !== 'true' && parseExpression(body.expression);
    if (!root) return { best: rule, worst: rule };
    const bound = boundOf(termOf(root, body.expression), atomsOf(body));
    const at = (surely: boolean): Rule => ({ ...rule, condition: (call) => bound(call, true, surely) });
    return { best: at(false), worst: at(true) };
  });
}

export type OpenRules = ReturnType<typeof openRules>;
