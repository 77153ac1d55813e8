import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { misspeltSettings, readSettings, settingNames } from './settings';

test('good settings are read, and an empty one counts as none', () => {
  const env = { NEXTAUTH_URL: 'https://policy.example.com/', LIGHTKEEPER_PROXIES: '2', LIGHTKEEPER_RATE_LIMIT: '0' };
  expect(readSettings({ ...env, DATABASE_URL: '' })).toEqual({
    ...env,
    LIGHTKEEPER_PROXIES: 2,
    LIGHTKEEPER_RATE_LIMIT: 0,
  });
});

test.each([
  ['DATABASE_URL', 'mysql://root:hunter2@db/portal'],
  ['NEXTAUTH_URL', 'policy.example.org'],
  ['NEXTAUTH_URL', 'https://example.org/portal'],
  ['NEXTAUTH_URL', 'https://me:hunter2@example.org'],
  ['NEXTAUTH_SECRET', 'hunter2'],
  ['LIGHTKEEPER_PROXIES', 'true'],
  ['LIGHTKEEPER_RATE_LIMIT', '-1'],
  ['LIGHTKEEPER_METRICS_TOKEN', 'hunter2'],
  ['LOG_LEVEL', 'verbose'],
])('%s=%s is refused by name, and not repeated', (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(new RegExp(`^${name} `));
  expect(() => readSettings({ [name]: value })).not.toThrow(value);
});

test('every bad setting is named at once', () => {
  expect(() => readSettings({ NEXTAUTH_URL: 'x', LOG_LEVEL: 'x' })).toThrow(/NEXTAUTH_URL .* LOG_LEVEL /);
});

test("a misspelt setting gets a warning, and the gateway's and Kubernetes's own variables none", () => {
  const others = { LIGHTKEEPER_TOKEN: 'a', LIGHTKEEPER_SERVICE_HOST: 'b', LIGHTKEEPER_PROXIES: '1' };
  expect(misspeltSettings({ ...others, LIGHTKEEPER_RATELIMIT: '5' })).toEqual([
    'LIGHTKEEPER_RATELIMIT is not a setting. Did you mean LIGHTKEEPER_RATE_LIMIT?',
  ]);
});

test("the manual's table lists exactly these variables", () => {
  const page = readFileSync(new URL('../../docs/operating.md', import.meta.url), 'utf8');
  const table = page.split('## ').find((section) => section.startsWith('Settings'));
  expect([...table.matchAll(/^\| `([A-Z_]+)`/gm)].map(([, name]) => name)).toEqual(settingNames);
});
