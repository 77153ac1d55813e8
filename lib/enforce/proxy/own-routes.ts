import { correlationIdOf } from '@/lib/enforce/core/headers';
import { errorReply, jsonReply } from '@/lib/enforce/core/replies';
import type { Enforcer, Reply } from '@/lib/enforce/core/types';
import type { Exchange } from './exchange';

/** Apart from every API's own `/health` and `/status`. */
const DEFAULT_STATUS_PATH = '/.lightkeeper';

export interface OwnRouteOptions {
  /** The path below which the gateway answers `health` and `status` itself. */
  statusPath?: string;
  /** The status quotes the policy's errors, so by default only a caller on the same machine gets it. */
  publicStatus?: boolean;
}

const isLocal = ({ native, headers }: Exchange) =>
  /^(?:::1$|(?:::ffff:)?127\.)/.test(native.socket.remoteAddress ?? '') &&
  !(headers['x-forwarded-for'] || headers['x-real-ip'] || headers.forwarded);

export function ownRoutes(
  { policy, failOpen }: Pick<Enforcer, 'policy' | 'failOpen'>,
  { statusPath = DEFAULT_STATUS_PATH, publicStatus }: OwnRouteOptions,
) {
  return (exchange: Exchange): Reply | undefined => {
    const { method, url, headers } = exchange;
    if (!url.startsWith(statusPath) || (method !== 'GET' && method !== 'HEAD')) return undefined;
    const [route] = url.slice(statusPath.length).split('?', 1);
    if (route === '/health') {
      return policy.current() ? jsonReply(200, { status: 'ok' }) : jsonReply(503, { status: 'no-policy' });
    }
    if (route !== '/status') return undefined;
    if (publicStatus || isLocal(exchange)) return jsonReply(200, { ...policy.status(), failOpen });
    const reason =
      "The status is shown only on the gateway's own machine. Start it with --public-status to change that.";
    return errorReply({ kind: 'refused', reason }, correlationIdOf(headers));
  };
}
