import { generateKeyPairSync } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SignJWT, UnsecuredJWT } from 'jose';
import { expect, test } from 'vitest';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { folderWith } from '@/test/support/cli';
import { createIssuer, issuer, keptLog, serveOnLoopback } from '@/test/support/gateway';
import { createVerifier } from './verifier';

const second = createIssuer('second');
const inSeconds = (seconds) => Math.floor(Date.now() / 1000) + seconds;

function verifier(options = {}) {
  const clock = { now: Date.now() };
  const logger = keptLog();
  const verify = createVerifier({ jwks: issuer.jwks, ...options }, logger, () => clock.now);
  return { clock, verify, log: logger.lines, passes: async (token) => 'claims' in (await verify(token)) };
}

test.each([
  [{ iss: 'other' }, /another issuer/],
  [{ iss: undefined }, /another issuer/],
  [{ aud: ['other'] }, /another audience/],
  [{ nbf: inSeconds(600) }, /not valid yet/],
  [{ exp: inSeconds(-1) }, /expired/],
  [{ exp: undefined }, /no expiry/],
])('a token with %o is refused', async (claims, reason) => {
  const { verify } = verifier({ issuer: 'idp', audience: 'shop' });
  const good = { iss: 'idp', aud: ['shop', 'bank'] };
  expect(await verify(await issuer.sign(good))).toMatchObject({ claims: good });
  expect((await verify(await issuer.sign({ ...good, ...claims }))).reason).toMatch(reason);
});

test('only a signature by a published public key counts', async () => {
  const secret = Buffer.alloc(32, 1);
  const { passes } = verifier({ jwks: { keys: [issuer.jwk, { kty: 'oct', k: secret.toString('base64url') }] } });
  const [head, , signature] = (await issuer.sign({ role: 'clerk' })).split('.');
  const exp = inSeconds(600);
  const tokens = [
    new UnsecuredJWT({ exp }).encode(),
    await new SignJWT({ exp }).setProtectedHeader({ alg: 'HS256' }).sign(secret),
    await second.sign({}, { kid: 'first', jwk: second.jwk }),
    [head, (await issuer.sign({ role: 'admin' })).split('.')[1], signature].join('.'),
    '',
  ];
  for (const token of tokens) expect(await passes(token)).toBe(false);
});

test.each([
  ['RS256', 'rsa', { modulusLength: 2048 }],
  ['EdDSA', 'ed25519', {}],
])('%s is accepted', async (alg, type, options) => {
  const { publicKey, privateKey } = generateKeyPairSync(type, options);
  const { passes } = verifier({ jwks: { keys: [publicKey.export({ format: 'jwk' })] } });
  expect(await passes(await new SignJWT({ exp: inSeconds(600) }).setProtectedHeader({ alg }).sign(privateKey))).toBe(
    true,
  );
});

test('a token that names no key is tried with each', async () => {
  const { passes } = verifier({ jwks: { keys: [issuer.jwk, second.jwk] } });
  expect(await passes(await second.sign({}, { kid: undefined }))).toBe(true);
  expect(await passes(await createIssuer().sign({}, { kid: undefined }))).toBe(false);
});

test('claims keep every digit, and may not repeat', async () => {
  const { verify, passes } = verifier();
  const payload = `{"exp":${inSeconds(600)},"uid":9007199254740993}`;
  expect(stringifyJson((await verify(await issuer.signText(payload))).claims)).toBe(payload);
  expect(await passes(await issuer.signText(payload.replace('{', '{"uid":1,')))).toBe(false);
});

test('a remembered token still expires, after any tolerance', async () => {
  const token = await issuer.sign({ exp: inSeconds(60) });
  for (const [options, later] of [
    [{}, false],
    [{ clockToleranceSeconds: 30 }, true],
  ]) {
    const { verify, passes, clock } = verifier(options);
    expect(await verify(token)).toBe(await verify(token));
    clock.now += 61_000;
    expect(await passes(token)).toBe(later);
  }
});

test('tokens are forgotten once too many are remembered', async () => {
  const { verify } = verifier();
  const token = await issuer.sign({});
  const first = await verify(token);
  for (const size of [6_100_000, 1]) await verify(await issuer.sign({ padding: 'x'.repeat(size) }));
  expect(await verify(token)).not.toBe(first);
});

async function published(kind) {
  const state = { text: '', reads: 0 };
  const file = join(folderWith(), 'jwks.json');
  const { origin } = await serveOnLoopback((_, response) => response.end(state.text, () => state.reads++));
  function publish(value) {
    state.text = JSON.stringify(value);
    writeFileSync(file, `\ufeff${state.text}\r\n`);
  }
  return { state, publish, jwks: kind === 'URL' ? origin : file };
}

test.each(['file', 'URL'])('keys from a %s rotate', async (kind) => {
  const { publish, jwks } = await published(kind);
  const { passes, clock, log } = verifier({ jwks });
  const [old, fresh] = [await issuer.sign({}), await second.sign({})];
  publish(issuer.jwks);
  expect(await passes(old)).toBe(true);

  publish({ keys: [issuer.jwk, second.jwk] });
  expect([await passes(fresh), await passes(old)]).toEqual([true, true]);

  publish('secret');
  clock.now += 61_000;
  expect(await passes(old)).toBe(true);
  expect(log).toMatchObject([{ level: 'error', reason: expect.not.stringContaining('secret') }]);

  publish(second.jwks);
  clock.now += 61_000;
  expect([await passes(old), await passes(fresh)]).toEqual([false, true]);
});

test.each([
  ['UTF-16', Buffer.from(`\ufeff${JSON.stringify(issuer.jwks)}`, 'utf16le')],
  ['one key', JSON.stringify(issuer.jwk)],
  ['a list of keys', JSON.stringify([issuer.jwk])],
])('a file of %s is read', async (_, content) => {
  const { passes } = verifier({ jwks: join(folderWith({ keys: content }), 'keys') });
  expect(await passes(await issuer.sign({}))).toBe(true);
});

test('unknown keys cannot flood the issuer, and no keys pass no token', async () => {
  const { publish, jwks, state } = await published('URL');
  const { verify, passes, clock } = verifier({ jwks });
  const token = await issuer.sign({});
  for (let count = 0; count < 20; count++) expect((await verify(token)).reason).toMatch(/keys could not be read/);
  expect(state.reads).toBe(2);
  publish(issuer.jwks);
  clock.now += 2000;
  expect(await passes(token)).toBe(true);
});
