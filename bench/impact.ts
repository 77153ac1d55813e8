// Publishes a policy of 10,000 filtered endpoints in the embedded database. Each round widens one row filter in the
// draft, and then times the whole preview through the dispatcher, so no round can reuse another's answer.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { importApi } from '@/lib/contracts/api';
import { bulkUpdateApiEndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { previewPublish, publish } from '@/lib/contracts/policy';
import { createPolicyTest } from '@/lib/contracts/saved-tests/tests';
import { compileDocument } from '@/lib/policy/compile';
import { endpointRecord } from '@/lib/policy/distribution/record';
import { cellOf } from '@/lib/policy/draft/cell';
import { compilePolicy } from '@/lib/policy/index';
import { openDatabase } from '@/lib/server/db/database';
import { found } from '@/lib/server/policy-store/checks';
import { milliseconds, type Suite, timeInTurns, times } from './harness';
import { benchHost, shop } from './logged-shop';
import { type Endpoint, filtersFor, makeEndpoints, sourceFor } from './workload';

const [ENDPOINTS, TESTS, DECISIONS] = [10_000, 20, 1000];
const TARGET = 3;

const requestTo = ({ method, path, roles: [role] }: Endpoint) => ({
  method,
  path: path.replace('{id}', '7'),
  claims: { sub: 'someone', role },
});

export const suite: Suite = async () => {
  const dataDir = mkdtempSync(join(tmpdir(), 'lightkeeper-bench-'));
  const database = await openDatabase({ dataDir });
  const { portal, hostId, admin } = await benchHost(database);
  try {
    const endpoints = makeEndpoints(ENDPOINTS);
    let limit = 0;
    const source = sourceFor(endpoints, ({ roles: [role = ''] }) => filtersFor(role, limit++));
    const files = [{ name: 'rule.yml', content: JSON.stringify(source.rules) }];
    await portal.call(admin, importApi, { ...shop, files });
    await portal.call(admin, publish, { message: 'First' });

    for (const request of endpoints.slice(0, TESTS).map(requestTo))
      await portal.call(admin, createPolicyTest, { ...shop, question: { request }, expect: { allowed: true } });
    const { document } = found((await portal.published(hostId))?.apis[0], 'The API');
    const policy = compileDocument(document);
    const about = { ...shop, document, policy, revision: 1, settings: await portal.decisions.settings(hostId) };
    const records = endpoints
      .slice(0, DECISIONS)
      .map(requestTo)
      .map((request) => endpointRecord({ request }, policy.authorizeRequest(request), { ...about, at: Date.now() }));
    portal.decisions.append(hostId, 'gateway', records);
    await portal.decisions.flush();

    const { key, roles } = found(endpoints[ENDPOINTS / 2], 'The endpoint');
    const overview = await portal.call(admin, getApiEndpointAccessOverview, shop);
    const { endpointId, entry } = found(
      overview.endpoints.find(({ endpoint }) => endpoint === key),
      'The endpoint',
    );
    const holder = { dimension: 'role', name: roles[0] ?? '' };
    let cell = cellOf(entry, holder);

    const taken = await timeInTurns(
      {
        async edit() {
          const was = cell;
          cell = { ...was, rows: filtersFor(holder.name, ++limit).rows?.[0]?.conditions ?? 'all' };
          await portal.call(admin, bulkUpdateApiEndpointAccess, {
            ...shop,
            edits: [{ endpointId, holder, cell, was }],
          });
        },
        async preview() {
          const { changes, tests, replay } = await portal.call(admin, previewPublish, {});
          const isWhole = changes.length === 1 && changes[0]?.example && tests.passed === TESTS;
          if (!isWhole || replay.examined - replay.skipped !== DECISIONS) throw new Error('The preview is wrong.');
        },
        compile: () => compilePolicy(source),
      },
      { rounds: 7, warmUp: 2 },
    );
    const ratio = taken.preview / taken.compile;
    return [
      {
        work: 'Preview one change among 10,000 endpoints',
        ours: milliseconds(taken.preview),
        peer: `compiling them: ${milliseconds(taken.compile)}`,
        result: times(ratio),
        target: `at most ${TARGET}×`,
        met: ratio <= TARGET,
      },
    ];
  } finally {
    await portal.close();
    await database.close();
    rmSync(dataDir, { recursive: true });
  }
};
