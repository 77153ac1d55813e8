import { expect, test } from 'vitest';
import { grantedTo, ruleFile, spec } from '@/test/support/shop';
import { exportDocument } from './export';
import { loadFiles } from './load';

const keysOf = (files, options) => loadFiles(files, options).document.endpoints.map(({ key }) => key);

test.each([
  { policyKey: '/v1/orders@get', keys: ['/v1/orders@get', '/v1/stock@get'] },
  { policyKey: '/orders@get', keys: ['/orders@get', '/stock@get'] },
  { policyKey: '/other@get', keys: ['/other@get', '/v1/orders@get', '/v1/stock@get'] },
])('beside a rule.yml that names $policyKey, the keys are $keys', ({ policyKey, keys }) => {
  expect(keysOf([spec(['/orders', '/stock'], '/v1'), ruleFile({ [policyKey]: grantedTo('clerk') })])).toEqual(keys);
});

test('a base path that is given wins, and the root path takes no trailing slash', () => {
  expect(keysOf([spec(['/', '/orders'], '/v1')], { basePath: 'shop' })).toEqual(['/shop/orders@get', '/shop@get']);
});

test('a rule.yml must define even the standard rules, since no gateway has them', () => {
  const { findings } = loadFiles([ruleFile({ '/orders@get': grantedTo('clerk', 'standard-role-access') }, {})]);
  expect(findings).toMatchObject([{ severity: 'error', code: 'rule-not-in-file', file: 'rule.yml', line: 4 }]);
});

test('a finding is placed in the file though the specification renamed its parameter', () => {
  const { findings } = loadFiles([
    spec(['/orders/{orderId}']),
    ruleFile({ '/orders/{id}@get': grantedTo('clerk', 'ghost') }, {}),
  ]);
  expect(findings).toMatchObject([{ severity: 'error', file: 'rule.yml', line: 6 }]);
});

test('every file of an export for light-4j can be imported again', () => {
  const { files } = exportDocument(loadFiles([ruleFile({ '/orders@get': grantedTo('clerk') })]).document, {
    target: 'light-4j',
  });
  const { document, findings } = loadFiles(files);
  expect(findings.filter(({ severity }) => severity !== 'info')).toEqual([]);
  expect(document.endpoints).toMatchObject([{ key: '/orders@get', grants: { role: { names: ['clerk'] } } }]);
});
