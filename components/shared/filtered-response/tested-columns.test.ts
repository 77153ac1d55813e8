import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { contextWith, entryWith, north } from '@/test/support/grid';
import { testedColumns } from './tested-columns';

test('the tested columns are those of the caller’s own conditions, and of attached CEL filters', () => {
  const { config, rules: standard } = contextWith();
  const cel = (ruleId, rowExpression) => ({
    ...standardRules.rows,
    ruleId,
    actions: [{ kind: 'cel-rows', rowExpression }],
  });
  const rules = [...standard.values(), cel('attached', 'row.buyer.age > 17'), cel('other', 'row.id > 0')];
  const granted = entryWith({ clerk: north, other: { ...north, rows: [{ ...north.rows[0], column: 'city' }] } });
  const entry = { ...granted, responseRules: [...granted.responseRules, 'attached'] };
  const request = { method: 'GET', path: '/orders', claims: { role: 'clerk' } };
  const { trace } = compileDocument({ config, rules, endpoints: [entry] }).explainRequest(request, {
    status: 200,
    bodyText: '[]',
  });
  expect(testedColumns(entry, rules, trace)).toEqual(['region', '/buyer/age']);
});
