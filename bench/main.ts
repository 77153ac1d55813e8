import type { Suite } from './harness';

const suites: Record<string, () => Promise<{ suite: Suite }>> = {
  decisions: () => import('./decisions'),
  access: () => import('./access'),
  authzen: () => import('./authzen'),
  'authzen-memory': () => import('./authzen-memory'),
  filtering: () => import('./filtering'),
  scaling: () => import('./scaling'),
  import: () => import('./import'),
  lists: () => import('./lists'),
  gateway: () => import('./gateway'),
  'gateway-reload': () => import('./gateway-reload'),
  'gateway-memory': () => import('./gateway-memory'),
  'decision-log': () => import('./decision-log'),
  impact: () => import('./impact'),
  replay: () => import('./replay'),
  tenants: () => import('./tenants'),
  'tenants-embedded': async () => ({ suite: (await import('./tenants')).embedded }),
};

const chosen = process.argv.slice(2);
console.log('| Work | Lightkeeper | Beside | Result | Target | Met |\n|---|---|---|---|---|---|');
for (const [name, load] of Object.entries(suites)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  for (const { work, ours, peer, result, target, met } of await (await load()).suite()) {
    console.log(
      `| ${work} | ${ours} | ${peer} | ${result} | ${target} | ${met === undefined ? 'SKIPPED' : met ? 'yes' : 'NO'} |`,
    );
  }
}
