import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Portal } from '@/lib/server/portal';

/** A route that the server answers itself. It takes `path` and every address below it. */
export interface Route {
  path: string;
  /** Programs call it many times a second, so its requests are not logged one by one. */
  quiet?: boolean;
  answer(portal: Portal, request: IncomingMessage, url: URL, response: ServerResponse): Promise<void>;
}
