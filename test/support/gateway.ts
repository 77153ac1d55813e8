import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { CompactSign } from 'jose';
import { onTestFinished } from 'vitest';
import { startGateway } from '@/lib/enforce/proxy/gateway';
import { compilePolicy } from '@/lib/policy/compile';
import { readDocument } from '@/lib/policy/document/read';
import { fillPlaceholders } from '@/lib/policy/formats/placeholders';
import { stringifyJson } from '@/lib/policy/json/stringify';

/** A signing key. Its tokens last an hour unless their claims say otherwise. */
export function createIssuer(kid = 'first') {
  const { publicKey, privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  const jwk = { ...publicKey.export({ format: 'jwk' }), kid };
  const signText = (text, header = {}) =>
    new CompactSign(Buffer.from(text)).setProtectedHeader({ alg: 'ES256', kid, ...header }).sign(privateKey);
  const sign = (claims, header = {}) =>
    signText(stringifyJson({ exp: Math.floor(Date.now() / 1000) + 3600, ...claims }), header);
  return { jwk, jwks: { keys: [jwk] }, sign, signText };
}

export const issuer = createIssuer();

/** A live policy that a test swaps with `set`, and whose decisions it reads in `events`. */
export function heldPolicy(first) {
  let active;
  const events = [];
  function set(source) {
    const { document } = readDocument(fillPlaceholders(source).source);
    active = { policy: compilePolicy(source), document, digest: 'held' };
  }
  if (first) set(first);
  const record = (event) => void events.push(event);
  const status = () => ({ loaded: Boolean(active) });
  return { set, events, record, status, current: () => active, ready: Promise.resolve(), close: async () => {} };
}

export function keptLog() {
  const lines = [];
  const at = (level) => (facts, message) => void lines.push({ level, message, ...facts });
  return { lines, info: at('info'), warn: at('warn'), error: at('error') };
}

/** A server on loopback until the test ends. */
export async function serveOnLoopback(handler) {
  const server = createServer(handler);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return { server, close, origin: `http://127.0.0.1:${server.address().port}` };
}

/** Sends the path exactly as it is written, which `fetch` would not, and gives the response as its head arrives. */
export async function open(origin, path, { method = 'GET', headers = {}, body = undefined, token = undefined } = {}) {
  const sent = { ...headers, ...(token && { authorization: `Bearer ${token}` }) };
  if (body !== undefined && !sent['transfer-encoding']) sent['content-length'] = Buffer.byteLength(body);
  const [response] = await once(request(origin, { path, method, headers: sent }).end(body), 'response');
  return response;
}

export async function exchange(origin, path, options = {}) {
  const response = await open(origin, path, options);
  const bytes = await buffer(response);
  const text = bytes.toString();
  return { status: response.statusCode, headers: response.headers, bytes, text, json: () => JSON.parse(text) };
}

/** An upstream behind a gateway. `seen` is what reached the upstream, and `call` is made as a clerk by default. */
export async function guarded(source, handler, options = {}) {
  const seen = [];
  const upstream = await serveOnLoopback(async (request, response) => {
    const body = await buffer(request).then(String, () => undefined);
    seen.push({ method: request.method, url: request.url, headers: request.headers, body });
    handler(request, response);
  });
  const [policy, logger] = [heldPolicy(source), keptLog()];
  const { basePath = '', ...rest } = options;
  const settings = { policy, logger, jwt: { jwks: issuer.jwks }, upstream: upstream.origin + basePath, ...rest };
  const gateway = await startGateway({ ...settings, port: 0, host: '127.0.0.1' });
  onTestFinished(() => {
    upstream.close();
    return gateway.close();
  });
  const token = await issuer.sign({ role: 'clerk' });
  return {
    ...gateway,
    upstream,
    policy,
    seen,
    token,
    log: logger.lines,
    call: (path, options = {}) => exchange(gateway.origin, path, { token, ...options }),
    open: (path, options = {}) => open(gateway.origin, path, { token, ...options }),
  };
}

const action = (name) => [{ actionClassName: `com.networknt.rule.${name}Action` }];

export const granted = { 'req-acc': ['access'], permission: { roles: 'clerk' } };
export const northOnly = {
  'req-acc': ['access'],
  'res-fil': ['rows'],
  permission: { roles: 'clerk', row: { role: { clerk: [{ colName: 'region', operator: '=', colValue: 'north' }] } } },
};

/** A policy with the rules `access` and `rows`, and an access rule for each expression in `conditions`. */
export const policyOf = (endpointRules, config = {}, conditions = {}) => ({
  config,
  rules: {
    ruleBodies: {
      access: { ruleType: 'req-acc', actions: action('RoleBasedAccessControl') },
      rows: { ruleType: 'res-fil', actions: action('ResponseRowFilter') },
      ...Object.fromEntries(
        Object.entries(conditions).map(([id, expression]) => [id, { ruleType: 'req-acc', expression }]),
      ),
    },
    endpointRules,
  },
});

export const northText = '[{"id":1,"region":"north","name":"é"}]';
export const ordersText = '[{"id":1,"region":"north","name":"é"},{"id":2,"region":"south","name":"secret"}]';

export const answering =
  (body, headers = {}, status = 200) =>
  (_, response) =>
    response.writeHead(status, { 'content-type': 'application/json', ...headers }).end(body);
