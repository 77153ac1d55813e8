import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { snippetFor, snippetKinds } from './snippets';

const instance = 'it\'s "edge" $(echo no) `echo no` \\ ; & * ~ é';
const given = { portal: 'http://[::1]:3000', api: 'a b@1', instance, upstream: 'http://u/?a=1&b', jwks: '~/k.json' };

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
    expect(Object.keys(await import('@/lib/enforce'))).toEqual(
      expect.arrayContaining(imports.match(/\{ (.*) \}/)[1].split(', ')),
    );
    const options = new Function('connectPortal', `${lines.slice(0, -1).join('\n')} return options;`)((own) => own);
    expect(options).toMatchObject({
      policy: { url: given.portal, api: given.api, instance },
      jwt: { jwks: given.jwks },
    });
    expect(lines.join()).not.toContain('lks_x');
  },
);
