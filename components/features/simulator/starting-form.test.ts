import { expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { deniedEntry, standardRules } from '@/lib/policy/document/standard-rules';
import { editCell } from '@/lib/policy/draft/edit-cell';
import { jsonText } from './form-of-question';
import { readForm } from './question-of-form';
import { showcase } from './showcase';
import { startOf, withAsked } from './starting-form';
import { verdictOf } from './verdict';

const teller = { dimension: 'role', name: 'teller' };
const config = { ...defaultConfig(), claimMappings: [{ dimension: 'role', claims: ['realm/roles'] }] };
const rules = Object.values(standardRules);
const context = { config, rules: new Map(rules.map((rule) => [rule.ruleId, rule])) };
const granted = (key, rows) => editCell(deniedEntry(key), teller, { granted: true, rows, columns: null }, context);
const properties = [
  { name: 'branch', shape: { type: 'string' } },
  { name: 'limit', shape: { type: 'integer' } },
];
const schema = { type: 'array', items: { type: 'object', properties } };

function simulate(key, condition, response, typed) {
  const entry = granted(key, [condition]);
  const document = { config, rules, endpoints: [entry] };
  const { form, claims, asked } = startOf({ key, entry, response, shapes: [] }, [teller], document);
  const { question } = readForm({ ...form, claims: jsonText(withAsked(claims, asked, typed)) });
  return verdictOf(question, ask(compileDocument(document), question, { trace: true }));
}

const conditions = [
  { column: 'limit', operator: '<', value: '50' },
  { column: 'branch', operator: '=', value: '@branch' },
  { column: 'branch', operator: 'in', value: '@org/branches' },
  { column: 'limit', operator: 'range', value: '@limits' },
];
const keys = ['/accounts/{id}/notes@get', 'bank.test/account/list/0.1.0', 'list_accounts@call'];

test.each(keys.flatMap((key) => conditions.map((condition) => ({ key, condition }))))(
  '$key starts with rows on both sides of $condition',
  ({ key, condition }) => {
    for (const response of [schema, undefined]) {
      expect(simulate(key, condition, response).effect).toMatch(/^Filters drop [1-4] rows? of/);
    }
  },
);

test('clearing an asked claim takes it out of the token, and the sample stays', () => {
  expect(simulate(keys[0], conditions[1], schema, [{ name: 'branch', value: '' }]).effect).toMatch(/drop 5 rows/);
});

test('the showcase is a filtered grant, before a full one or none', () => {
  const endpoints = [deniedEntry('/a@get'), granted('/b@get', 'all'), granted('/c@get', [conditions[0]])];
  expect(showcase({ config, rules, endpoints })).toMatchObject({ endpoint: '/c@get', holder: teller });
  expect(showcase({ config, rules, endpoints: endpoints.slice(0, 2) }).endpoint).toBe('/b@get');
});
