import fc from 'fast-check';
import { expect, test } from 'vitest';
import { questionProblem } from '@/lib/policy/question-problem';
import { createRuntime } from '@/lib/policy/resource/compile';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import { checkArbitrary, NOON } from '@/test/support/access';
import { editedAccess } from '@/test/support/access-edits';
import { accessImpactOf } from '.';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 60);

/** Each drawn check, then with less of its own so that the directory speaks, for every action and type. */
function* variants(checks) {
  for (const [index, { subject, resource }] of checks.entries()) {
    const context = { ip: ['10.1.2.3', '10.2.0.1', '192.0.2.1'][index % 3] };
    const at = NOON - (index % 2) * 8 * 3600_000;
    for (const who of [subject, { id: 'u2' }, { roles: subject.roles }])
      for (const what of [resource, { id: `r${index % 3}` }])
        for (const type of ['doc', 'note'])
          for (const action of ['read', 'edit', 'share'])
            yield [{ subject: who, action, resource: { ...what, type }, context }, { at }];
  }
}

function holds({ dimension, name }, subject, documents) {
  const listed = documents.flatMap(({ subjects }) => subjects.filter(({ id }) => id === subject.id));
  return [subject, ...listed.map(({ properties }) => recordOfProperties(properties))].some((each) =>
    dimension === 'user'
      ? [each.id, each.email].includes(name.toLowerCase())
      : [each.roles ?? [], ...Object.values(each.team_roles ?? {})].flat().includes(name),
  );
}

test('every check whose verdict changes is covered by a line in its direction', () => {
  let flips = 0;
  fc.assert(
    fc.property(editedAccess(), fc.array(checkArbitrary, { minLength: 9, maxLength: 9 }), (documents, checks) => {
      const lines = accessImpactOf(...documents);
      const runtimes = documents.map((access) => createRuntime(access));
      for (const [check, options] of variants(checks)) {
        const [was, now] = runtimes.map((runtime) => runtime.checkAccess(check, options));
        if (was.allowed === now.allowed) continue;
        flips++;
        const asked = { action: check.action, resourceType: check.resource.type, resourceId: check.resource.id };
        const isCovered = lines.some(
          ({ effect, covers, holder, policy }) =>
            effect === (now.allowed ? 'widens' : 'narrows') &&
            Object.entries(covers).every(([name, value]) => asked[name] === value) &&
            (!holder || holds(holder, check.subject, documents)) &&
            (!policy || [...was.matchingPolicies, ...now.matchingPolicies].includes(policy)),
        );
        if (!isCovered) expect.fail(JSON.stringify({ check, was, now, lines: lines.map(({ text }) => text) }));
      }
    }),
    { numRuns },
  );
  expect(flips).toBeGreaterThan(numRuns);
});

test('every example is a check whose verdict turns as its line says', () => {
  let shown = 0;
  fc.assert(
    fc.property(editedAccess(), (documents) => {
      for (const { effect, example, uncertain, text } of JSON.parse(JSON.stringify(accessImpactOf(...documents)))) {
        expect(text.includes('may change')).toBe(!!uncertain);
        if (!example) continue;
        shown++;
        const at = Date.parse(example.check.context.time);
        const verdicts = documents.map((access) => createRuntime(access).checkAccess(example.check, { at }).allowed);
        expect(questionProblem(example)).toBeUndefined();
        expect(verdicts).toEqual([effect === 'narrows', effect === 'widens']);
      }
    }),
    { numRuns },
  );
  expect(shown).toBeGreaterThan(numRuns / 4);
});

test('reordering every list changes nothing', () => {
  const reversed = (value) =>
    Array.isArray(value)
      ? value.map(reversed).reverse()
      : typeof value === 'object'
        ? Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, reversed(inner)]))
        : value;
  fc.assert(
    fc.property(editedAccess(), ([access]) => {
      expect(accessImpactOf(access, reversed(access))).toEqual([]);
    }),
    { numRuns },
  );
});
