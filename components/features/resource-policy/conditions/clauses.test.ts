import fc from 'fast-check';
import { expect, test } from 'vitest';
import { templates } from '@/components/features/resource-policy/policies/templates';
import { vocabularyOf } from '@/components/features/resource-policy/vocabulary';
import { compileAccess } from '@/lib/policy/resource/compile';
import { checkCondition } from '@/lib/policy/resource/condition';
import { readAccess } from '@/lib/policy/resource/read';
import { emptyAccess } from '@/lib/policy/resource/types';
import { conditionAssistant } from './assistant';
import { operatorsFor, withOperator, withProperty } from './choices';
import { blankClause, takesValue } from './clause';
import { readClauses } from './read-clauses';
import { literalText, operatorText } from './words';
import { writeClauses } from './write-clauses';

const { paths } = vocabularyOf(emptyAccess(), []);

const inWords = (text) =>
  readClauses(text)
    ?.map((clause) => {
      const value = takesValue(clause.operator) ? (clause.value.property ?? literalText(clause)) : '';
      return `${clause.property} ${operatorText(clause.property, clause.operator)} ${value}`.trim();
    })
    .join(' or ');

test.each([
  ['resource.visibility == "team"', 'resource.visibility is "team"'],
  ['resource.team_id IN subject.teams', 'resource.team_id is one of subject.teams'],
  ['context.hour < 9 OR context.hour > 17', 'context.hour is outside 09:00 to 18:00'],
  ['context.hour >= 9 && context.hour <= 16', 'context.hour is within 09:00 to 17:00'],
  ['context.hour < 17 OR context.hour > 9', 'context.hour is less than 17 or context.hour is more than 9'],
  ['subject.has_tag("a OR b")', 'subject.tags includes "a OR b"'],
  ['NOT context.ip IN policy.allowed_cidrs', 'context.ip is outside the ranges policy.allowed_cidrs'],
  ['context.weekday in [0, 6]', 'context.weekday is one of Saturday, Sunday'],
  ['!has(resource.owner) || resource.public', 'resource.owner is not set or resource.public is true'],
  ['resource["cost-centre"] != 9007199254740993', 'resource["cost-centre"] is not 9007199254740993'],
  ['resource.url.startsWith("https://")', 'resource.url starts with "https://"'],
])('%s reads as: %s', (text, words) => {
  expect(inWords(text)).toBe(words);
});

test.each([
  'subject.teams.exists(team, team == resource.team_id)',
  'resource.a == 1 AND resource.b == 2',
  'resource.name.contains("x")',
  'NOT (resource.a == 1 OR resource.b == 2)',
  'resource.a == 1 // until March',
  'resource.a == null',
  'resource.a ==',
])('%s stays as text', (text) => {
  expect(readClauses(text)).toBeUndefined();
});

function resultOf(text, check, hour) {
  const { access } = readAccess({ policies: [{ name: 'p', effect: 'allow', conditions: [text] }] });
  const { trace } = compileAccess(access).explainAccess(check, { at: Date.UTC(2030, 0, 1, hour) });
  return trace.find(({ step }) => step === 'policy').result;
}

test('rewriting a condition from its rows never changes what it decides', () => {
  const word = fc.constantFrom('a', 'b', 'x" OR true OR "', '${y}', '\\');
  const text = word.map((one) => JSON.stringify(one));
  const order = fc.constantFrom('<', '<=', '>', '>=', '==', '!=');
  const hour = fc.tuple(order, fc.nat(25)).map(([operator, bound]) => `context.hour ${operator} ${bound}`);
  const atom = fc.oneof(
    { arbitrary: hour, weight: 4 },
    fc
      .tuple(fc.nat(12), fc.integer({ min: 13, max: 23 }))
      .map(([a, b]) => `(context.hour > ${a} && context.hour <= ${b})`),
    text.chain((one) =>
      fc.constantFrom(
        `resource.x != ${one}`,
        `${one} in resource.tags`,
        `resource.x IN [${one}]`,
        `!(${one} in subject.tags)`,
      ),
    ),
    fc.constantFrom('has(resource.x)', 'NOT resource.x', 'resource.x IN subject.tags'),
  );
  const party = fc.record({ x: fc.oneof(word, fc.boolean()), tags: fc.array(word) }, { requiredKeys: [] });
  fc.assert(
    fc.property(
      fc.array(atom, { minLength: 1, maxLength: 3 }),
      party,
      party,
      fc.nat(23),
      (atoms, subject, resource, at) => {
        const written = atoms.join(' OR ');
        const check = { subject, action: 'read', resource: { type: 'tool', ...resource } };
        expect(resultOf(writeClauses(readClauses(written)), check, at)).toBe(resultOf(written, check, at));
      },
    ),
  );
});

test('a window may run past midnight', () => {
  const night = writeClauses([{ property: 'context.hour', operator: 'between', value: { json: '[22,6]' } }]);
  const check = { subject: {}, action: 'read', resource: { type: 'tool' } };
  expect([21, 22, 5, 6].map((hour) => resultOf(night, check, hour))).toEqual(['not-met', 'met', 'met', 'not-met']);
});

test('whatever the builder offers writes a sound condition that it can show again', () => {
  for (const property of paths.keys()) {
    for (const operator of operatorsFor(property, paths)) {
      const text = writeClauses([withOperator(withProperty(blankClause, property, paths), operator, paths)]);
      expect(checkCondition(text), text).toEqual([]);
      expect(readClauses(text), text).toMatchObject([{ property, operator }]);
    }
  }
});

test('the builder can show every starting point', () => {
  const conditions = templates.flatMap(({ policy }) => policy.conditions);
  expect(conditions.filter((text) => !readClauses(text))).toEqual([]);
});

test('completion offers the properties that the directory and the policies use', () => {
  const { access } = readAccess({
    policies: [{ name: 'p', effect: 'deny', conditions: ['resource.secret'] }],
    resources: [{ type: 'tool', id: 'a', tier: 2 }],
  });
  const { complete } = conditionAssistant(vocabularyOf(access, []).paths);
  const names = (text) => complete(text, text.length).map(({ name }) => name);
  expect(names('resource.')).toEqual(expect.arrayContaining(['secret', 'tier', 'has_tag']));
  expect(names('subject.')).not.toContain('tier');
  expect(names('"resource.')).toEqual([]);
});
