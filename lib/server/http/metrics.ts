import type { IncomingMessage, ServerResponse } from 'node:http';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { portalError } from '@/lib/contracts/errors';
import { bearerIn } from '@/lib/server/auth/secret';
import { sha256 } from '@/lib/server/hash';
import type { Portal } from '@/lib/server/portal';
import type { Finished } from './request-log';

export type Metrics = ReturnType<typeof createMetrics>;

/** Prometheus metrics for whoever sends `token`. No label names a tenant or a person. */
export function createMetrics(portal: Portal, token: string) {
  const register = new Registry();
  collectDefaultMetrics({ register });

  const requests = new Histogram({
    name: 'lightkeeper_request_duration_seconds',
    help: 'Requests, by operation or route and by status.',
    labelNames: ['route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.25, 1, 5, 30],
    registers: [register],
  });

  const gauge = (name: string, help: string, read: () => number | Promise<number>) =>
    new Gauge({
      name: `lightkeeper_${name}`,
      help,
      registers: [register],
      async collect() {
        this.set(await read());
      },
    });
  const { pool } = portal.database;
  gauge('database_up', '1 while the database answers.', async () => Number(await portal.isReady()));
  gauge('database_connections', 'Open connections to the database.', () => pool.totalCount);
  gauge('database_waiting', 'Requests that wait for a connection.', () => pool.waitingCount);
  gauge('decision_log_buffer_ratio', "How full the decision log's buffer is, from 0 to 1.", portal.decisions.fullness);

  return {
    count: ({ route, status, seconds }: Finished) => requests.observe({ route, status }, seconds),

    async answer({ headers }: IncomingMessage, response: ServerResponse) {
      // Comparing hashes takes no longer for a guess that is nearly right.
      if (sha256(bearerIn(headers.authorization) ?? '') !== sha256(token))
        throw portalError('unauthenticated', 'Send LIGHTKEEPER_METRICS_TOKEN as the bearer token.');
      const text = await register.metrics();
      response.writeHead(200, { 'content-type': register.contentType, 'cache-control': 'no-store' }).end(text);
    },
  };
}
