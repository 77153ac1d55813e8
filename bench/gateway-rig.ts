import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { exportJWK, generateKeyPair, SignJWT } from 'jose';
import { type Endpoint, filtersFor, makeEndpoints, sourceFor } from './workload';

const command = resolve('bin/lightkeeper.mjs');
const servers = fileURLToPath(new URL('gateway-servers.js', import.meta.url));

// Loaded into each process, so that it can be asked what it has used.
const probe = `process.on('message', (collect) => {
  if (collect) gc();
  const { user, system } = process.cpuUsage();
  process.send({ cpuMicroseconds: user + system, ...process.memoryUsage() });
}).on('disconnect', () => process.kill(process.pid));`;

type Usage = NodeJS.MemoryUsage & { cpuMicroseconds: number };
export type Running = Awaited<ReturnType<typeof run>>;

export async function run(script: string, args: string[], cwd: string, more: Record<string, string> = {}) {
  const execArgv = ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(probe)}`];
  const env = { ...process.env, LOG_LEVEL: 'silent', ...more };
  const child = fork(script, args, { cwd, execArgv, env, stdio: ['ignore', 'pipe', 'inherit', 'ipc'] });
  const exited = once(child, 'exit');
  const origin = await new Promise<string>((ready, fail) => {
    child.stdout?.on('data', (text) => /is ready at (\S+)/.exec(String(text))?.slice(1).forEach(ready));
    exited.then(() => fail(new Error(`${args[0] ?? script} did not start.`)));
  });
  return {
    origin,
    async usage(collect = false): Promise<Usage> {
      child.send(collect);
      return (await once(child, 'message'))[0];
    },
    stop: () => child.kill() && exited,
  };
}

const offers: Endpoint = { method: 'GET', path: '/offers', key: '/offers@get', roles: ['viewer'] };
const endpoints = makeEndpoints(1000);
const api = { apiId: 'bench', apiVersion: '1.0.0' };

/** 1,000 endpoints that only authorise, and /offers, which keeps the rows whose priority is below `limit`. */
const ruleText = (limit: number) =>
  JSON.stringify(
    sourceFor([offers, ...endpoints], ({ key }) => (key === offers.key ? filtersFor('viewer', limit) : {})).rules,
  );

/** An upstream, a policy and 200 callers with RS256 tokens, in a folder and processes that last as long as `work`. */
export async function withRig<Result>(work: (rig: Rig) => Promise<Result>): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'lightkeeper-bench-'));
  const started: Running[] = [];
  try {
    return await work(await createRig(folder, started));
  } finally {
    for (const running of started.reverse()) await running.stop();
    rmSync(folder, { recursive: true });
  }
}

export type Rig = Awaited<ReturnType<typeof createRig>>;

async function createRig(folder: string, started: Running[]) {
  async function start(script: string, args: string[], env?: Record<string, string>) {
    const running = await run(script, args, folder, env);
    started.push(running);
    return running;
  }
  const { publicKey, privateKey } = await generateKeyPair('RS256');
  writeFileSync(join(folder, 'jwks.json'), JSON.stringify({ keys: [await exportJWK(publicKey)] }));
  const writeRules = (limit: number) => writeFileSync(join(folder, 'rule.yml'), ruleText(limit));
  writeRules(50);

  const callers = endpoints.filter(({ method }, index) => method === 'GET' && index % 3 === 0).slice(0, 200);
  const authorised = await Promise.all(
    callers.map(async ({ path, roles }, index) => {
      const claims = new SignJWT({ sub: `user-${index}`, role: `viewer ${roles[0]}` }).setExpirationTime('1 day');
      const token = await claims.setProtectedHeader({ alg: 'RS256' }).sign(privateKey);
      return { path: path.replace('{id}', `${index}`), token };
    }),
  );
  const upstream = await start(servers, []);
  const gateway = (source: string[], env?: Record<string, string>) =>
    start(command, ['gateway', '--upstream', upstream.origin, '--jwks', 'jwks.json', '--port', '0', ...source], env);

  /** A portal that has published the policy, and a gateway that follows it and logs its decisions there. */
  async function connected() {
    const portal = await start(command, ['serve', '--demo', '--port', '0', '--data-dir', 'data']);
    const admin = JSON.parse(readFileSync(join(folder, 'data/demo-tokens.json'), 'utf8'))['access-admin@acme.test'];
    async function perform(service: string, action: string, data: object) {
      const response = await fetch(`${portal.origin}/portal/command`, {
        method: 'POST',
        headers: { authorization: `Bearer ${admin.token}`, 'content-type': 'application/json' },
        body: JSON.stringify({ host: 'lightapi.net', service, action, version: '0.1.0', data }),
      });
      if (!response.ok) throw new Error(await response.text());
      return response.json();
    }
    const edit = (limit: number) =>
      perform('service', 'importApi', { ...api, files: [{ name: 'rule.yml', content: ruleText(limit) }] });
    const publish = () => perform('policy', 'publish', { message: 'Change the filter' });
    await edit(50).then(publish);
    const grant = { appId: 'offers-web', name: 'Benchmark', apiIds: [api.apiId], uses: ['pull', 'report'] };
    const { token } = await perform('oauth', 'createClientToken', grant);
    const source = ['--portal', portal.origin, '--api', `${api.apiId}@${api.apiVersion}`];
    return { portal, edit, publish, gateway: await gateway(source, { LIGHTKEEPER_TOKEN: token }) };
  }

  return {
    authorised,
    filtered: authorised.map(({ token }) => ({ path: offers.path, token })),
    writeRules,
    connected,
    fromFiles: () => gateway(['--policy', 'rule.yml']),
    plainProxy: () => start(servers, [upstream.origin]),
  };
}
