import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';

/** Kubernetes kills a process 30 seconds after it asks it to stop, and the decision log is still to be written. */
const GRACE_MS = 25_000;

/** Answers a server's requests, and returns the way to stop it: it takes no more, and finishes those that it has. */
export function serveUntilDrained(
  server: Server,
  answer: (request: IncomingMessage, response: ServerResponse) => unknown,
): (graceMs?: number) => Promise<void> {
  const unfinished = new Set<ServerResponse>();
  let draining = false;

  server.on('request', (request, response) => {
    if (draining) response.shouldKeepAlive = false;
    unfinished.add(response);
    // A handler goes on after its caller has left, and a reply is still being sent after its handler has returned.
    let awaited = 2;
    const settle = () => --awaited === 0 && unfinished.delete(response);
    response.on('close', settle);
    Promise.resolve(answer(request, response)).finally(settle);
  });

  return async (graceMs = GRACE_MS) => {
    draining = true;
    server.close();
    for (const response of unfinished) response.shouldKeepAlive = false;
    const deadline = performance.now() + graceMs;
    while (unfinished.size > 0 && performance.now() < deadline) await sleep(10);
    server.closeAllConnections();
  };
}
