import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compilePolicy } from '@/lib/policy/compile';
import { createRuntime } from '@/lib/policy/resource/compile';
import { loadAccess } from '@/lib/policy/resource/load';
import { formulaOf, openings } from './formula';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);

// Tests that look alike, and may still differ on a value of another type or on none.
const tests = [
  ...['X == "a"', 'X != "a"', '"a" == X', 'X in ["a"]', 'X in ["a", "b"]', 'X in []', '["a"].exists(v, v == X)'],
  ...['X < 2', 'X <= 2', 'X >= 2', '2.0 > X', 'X < 2.5', 'X > -1', 'X == 2', 'X != 2', 'X in [2]', 'X < 2u', 'X < "b"'],
  ...['X', 'X == true', 'X == null', 'X != null', 'has(X)', 'Y', 'X == Y', 'X != Y', 'X < Y', 'Y > X', 'true', 'false'],
];
const values = [undefined, null, 'a', 'b', '2', 1, 2, 2.25, true, false, ['a'], {}];
const worlds = values.flatMap((x) => [undefined, 'a', 2, true, false].map((y) => JSON.parse(JSON.stringify({ x, y }))));

const single = tests.flatMap((text) => [text, `!(${text})`]);
const compound = fc
  .tuple(fc.constantFrom(...single), fc.constantFrom('&&', '||'), fc.constantFrom(...single), fc.constantFrom('', '!'))
  .map(([left, operator, right, not]) => `${not}(${left} ${operator} ${right})`);

/** `verdicts` says whether an expression lets each world in. */
const languages = [
  {
    name: 'endpoint rules',
    prefix: 'auditInfo.subject_claims.ClaimsMap',
    wanted: true,
    verdicts(expression) {
      const ruleBodies = { only: { ruleType: 'req-acc', expression } };
      const policy = compilePolicy({ rules: { ruleBodies, endpointRules: { '/a@get': { 'req-acc': ['only'] } } } });
      return worlds.map((claims) => policy.authorizeRequest({ method: 'GET', path: '/a', claims }).allowed);
    },
  },
  ...['allow', 'deny'].map((effect) => ({
    name: `${effect} policies`,
    prefix: 'resource',
    wanted: effect === 'allow',
    verdicts(condition) {
      const roles = effect === 'deny' ? [{ name: 'all', permissions: ['*'] }] : [];
      const { access } = loadAccess({ roles, policies: [{ name: 'only', effect, conditions: [condition] }] });
      const runtime = createRuntime(access);
      const asked = { subject: { roles: ['all'] }, action: 'read' };
      return worlds.map((world) => runtime.checkAccess({ ...asked, resource: { ...world, type: 'doc' } }).allowed);
    },
  })),
];

test.each(languages)('in $name, what is proved not to widen lets nobody new in', ({ prefix, wanted, verdicts }) => {
  const texts = [...single, ...fc.sample(compound, numRuns)].map((text) =>
    text.replace(/[XY]/g, (name) => `${prefix}.${name.toLowerCase()}`),
  );
  const known = texts.map((text) => ({ text, formula: formulaOf(text, wanted), allowed: verdicts(text) }));
  const proved = known.flatMap((from) =>
    known.filter((to) => to !== from && openings(from.formula, to.formula).length === 0).map((to) => ({ from, to })),
  );
  const wrong = proved.flatMap(({ from, to }) => {
    const world = worlds.find((_, at) => to.allowed[at] && !from.allowed[at]);
    return world ? `${from.text} to ${to.text} lets in ${JSON.stringify(world)}` : [];
  });
  expect(wrong.slice(0, 10)).toEqual([]);
  expect(proved.length).toBeGreaterThan(texts.length);
});
