// Cerbos with the same roles and policies, asked through its own check API, with its decision log going to a file.
// Its binary is 90 MB, so it is no dependency: `npm install --no-save cerbos` adds it, or CERBOS names a copy.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { freePort } from '@/test/support/postgres';
import { checks, post, requireAgreement } from './authzen-rig';

export function cerbosBinary(): string | undefined {
  try {
    return (
      process.env.CERBOS || createRequire(import.meta.url).resolve(`@cerbos/cerbos-${process.platform}-${process.arch}`)
    );
  } catch {
    return undefined;
  }
}

const rule = (effect: string, roles: string[], actions: string[], expr?: string) => ({
  ...{ effect: `EFFECT_${effect}`, roles, actions },
  ...(expr && { condition: { match: { expr } } }),
});

const rules = [
  rule('ALLOW', ['viewer', 'developer'], ['read']),
  rule('ALLOW', ['developer'], ['execute']),
  rule('ALLOW', ['admin'], ['*']),
  rule('ALLOW', ['*'], ['*'], 'R.attr.visibility == "team" && R.attr.team_id in P.attr.teams'),
  rule('ALLOW', ['*'], ['*'], 'R.attr.owner_email == P.attr.email'),
  rule('DENY', ['*'], ['*'], '(now().getHours() < 9 || now().getHours() > 17) && "days" in P.attr.tags'),
  rule('DENY', ['*'], ['*'], '!P.attr.ip.inIPAddrRange("10.0.0.0/8")'),
  rule('DENY', ['*'], ['*'], 'R.id == "tool-0" && !("admin" in P.roles)'),
];

const calls = checks.map(
  ({ subject: { id, roles, ...held }, action, resource: { id: tool, type, ...attr }, context }) => ({
    path: '/api/check/resources',
    token: 'none',
    body: JSON.stringify({
      principal: { id, roles, attr: { ...held, ...context } },
      resources: [{ actions: [action], resource: { kind: type, id: tool, attr } }],
    }),
  }),
);

export async function startCerbos(binary: string, folder: string) {
  const [http, grpc] = [`127.0.0.1:${await freePort()}`, `127.0.0.1:${await freePort()}`];
  const policy = { apiVersion: 'api.cerbos.dev/v1', resourcePolicy: { version: 'default', resource: 'tool', rules } };
  const config = {
    server: { httpListenAddr: http, grpcListenAddr: grpc },
    storage: { driver: 'disk', disk: { directory: 'policies', watchForChanges: false } },
    audit: { enabled: true, accessLogsEnabled: false, backend: 'file', file: { path: 'decisions.log' } },
    telemetry: { disabled: true },
  };
  mkdirSync(join(folder, 'policies'));
  writeFileSync(join(folder, 'policies/tool.json'), JSON.stringify(policy));
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify(config));
  const child = spawn(binary, ['server', '--config=config.yaml', '--log-level=error'], {
    cwd: folder,
    env: { CERBOS_NO_TELEMETRY: '1', HOME: folder, NODE_ENV: process.env.NODE_ENV },
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const exited = once(child, 'exit');
  const origin = `http://${http}`;

  async function ready() {
    while (!(await fetch(`${origin}/_cerbos/health`).catch(() => undefined))?.ok) {
      if (child.exitCode !== null) throw new Error('Cerbos did not start.');
      await sleep(100);
    }
    await requireAgreement('Cerbos', calls, async (call) =>
      Object.values((await post(origin, call)).results[0].actions).includes('EFFECT_ALLOW'),
    );
    return { origin, calls };
  }

  return { ready, stop: () => child.kill() && exited };
}
