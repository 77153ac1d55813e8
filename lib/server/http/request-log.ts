import { randomUUID } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { log } from '@/lib/server/log';

/** What the routes learn about a request on its way. */
interface Facts {
  /** One of a fixed set of names, so that it can label a metric: an operation, a route, `page` or `other`. */
  route?: string;
  hostId?: string;
  userId?: string;
  /** Probes, assets and machines' calls are many and dull, so they are logged only at `debug` unless they fail. */
  quiet?: boolean;
}

export interface Finished {
  route: string;
  status: number;
  seconds: number;
}

/** What nginx logs when the caller leaves before the answer. */
const CALLER_LEFT = 499;
const LONGEST_PATH = 300;
const PLAIN_ID = /^[\w.:=@-]{1,128}$/;

const key = Symbol('facts');
type Noted = ServerResponse & { [key]?: Facts & { requestId: string } };

export function note(response: Noted, facts: Facts): void {
  if (response[key]) Object.assign(response[key], facts);
}

export const requestIdOf = (response: Noted) => response[key]?.requestId;

/** Gives a request its id, which is a proxy's if that is plain, and logs one line when it ends. */
export function followRequest(request: IncomingMessage, response: Noted, onFinish?: (finished: Finished) => void) {
  const given = request.headers['x-request-id'];
  const facts: Noted[typeof key] = {
    requestId: typeof given === 'string' && PLAIN_ID.test(given) ? given : randomUUID(),
  };
  response[key] = facts;
  response.setHeader('x-request-id', facts.requestId);
  const { method, url = '' } = request;
  const start = performance.now();

  response.once('close', () => {
    const ms = performance.now() - start;
    const status = response.headersSent ? response.statusCode : CALLER_LEFT;
    const { quiet, route = 'other', ...who } = facts;
    onFinish?.({ route, status, seconds: ms / 1000 });
    // A full decision log answers 503 as fast as it is asked, and logs its own cause once.
    const level = status === 500 ? 'error' : quiet ? 'debug' : 'info';
    if (!log.isLevelEnabled(level)) return;
    // A query string can hold a one-time link or a user's claims.
    const path = url.split('?', 1)[0]?.slice(0, LONGEST_PATH);
    log[level]({ ...who, method, path, route, status, ms: Math.round(ms) }, 'request');
  });
}
