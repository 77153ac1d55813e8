import { execFileSync } from 'node:child_process';
import { expect, test, vi } from 'vitest';
import { snippetFor, snippetKinds } from './snippets';

const instance = 'it\'s "edge" $(echo no) `echo no` \\ ; & * ~ é';
const jwt = { jwks: '~/k.json', issuer: 'https://id/?a="1"', audience: 'our shop' };
const given = { portal: 'http://[::1]:3000', api: 'a b@1', instance, upstream: 'http://u/?a=1&b', ...jwt };

test('a shell gives the gateway each value as it was typed', () => {
  const command = snippetFor('Gateway', { ...given, token: 'lks_x' });
  const printed = execFileSync('sh', ['-c', `npx() { printf '%s\\n' "$LIGHTKEEPER_TOKEN" "$@"; }\n${command}`]);
  const flags = Object.entries(given).flatMap(([name, value]) => [`--${name}`, value]);
  expect(`${printed}`.trimEnd().split('\n')).toEqual(['lks_x', '--no-install', 'lightkeeper', 'gateway', ...flags]);
});

test.each(snippetKinds.slice(1))(
  'the code for %s names real exports, quotes values and holds no token',
  async (kind) => {
    const [imports, ...lines] = snippetFor(kind, { ...given, token: 'lks_x' }).split('\n');
    const names = imports.match(/\{ (.*) \}/)[1].split(', ');
    expect(Object.keys(await import('@/lib/enforce'))).toEqual(expect.arrayContaining(names));

    const guard = vi.fn(() => () => {});
    const around = { app: { use() {}, addHook() {} }, server: {}, handler() {}, createServer: () => ({ listen() {} }) };
    const run = new Function(...names, ...Object.keys(around), lines.join('\n').replace(/^export /m, ''));
    run((own) => own, guard, ...Object.values(around));
    expect(guard.mock.lastCall.at(-1)).toEqual({
      policy: expect.objectContaining({ url: given.portal, api: given.api, instance }),
      jwt: kind === 'MCP server' ? undefined : jwt,
    });
    expect(lines.join()).not.toContain('lks_x');
  },
);

test.each(snippetKinds)('%s is given no empty issuer or audience, which it would refuse', (kind) => {
  expect(snippetFor(kind, { ...given, token: 'lks_x', issuer: '', audience: '' })).not.toMatch(/issuer|audience/);
});
