import type { Contract, OutputOf } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { own } from '@/lib/policy/json/values';
import { sendJson } from '@/lib/server/http/reply';
import type { Route } from '@/lib/server/http/route';
import { requireSameSite } from '@/lib/server/http/same-site';
import { auditRoutes } from './audit';
import { checkRoutes } from './checks';
import type { Methods } from './exchange';
import { fileRoutes } from './files';
import { itemRoutes } from './items';

const BASE = '/admin/access';

/** By the first segment below the base. One that ends in a slash takes an id. */
const addresses: Record<string, Methods> = { ...itemRoutes, ...checkRoutes, ...auditRoutes, ...fileRoutes };

function addressOf({ pathname }: URL) {
  const [name = '', ...rest] = pathname
    .slice(BASE.length + 1)
    .replace(/\/$/, '')
    .split('/');
  const methods = own(addresses, rest.length > 0 ? `${name}/` : name);
  try {
    if (methods) return { methods, id: decodeURIComponent(rest.join('/')) };
  } catch {
    throw portalError('invalid', 'The address cannot be read.');
  }
  const names = Object.keys(addresses).filter((each) => !each.endsWith('/'));
  throw portalError('notFound', `There is no such address. ${BASE} has ${names.join(', ')}.`);
}

/** Resource policy over REST. Each route is an adapter, so the dispatcher decides who may do what, and in which host. */
export const accessRoutes: Route[] = [
  {
    path: BASE,
    async answer(portal, request, url, response) {
      const caller = await portal.authenticate(request.headers);
      if (!caller) throw portalError('unauthenticated', 'Sign in, or send a valid bearer token.');
      if (!caller.token) requireSameSite(request, /^application\/(?:json|yaml)\s*(?:;|$)/i);
      await portal.countCall(caller, response);
      const { methods, id } = addressOf(url);
      const run = own(methods, request.method ?? '');
      if (!run) {
        response.setHeader('allow', Object.keys(methods).join(', '));
        throw portalError('wrongMethod', `Send this with ${Object.keys(methods).join(' or ')}.`);
      }
      const query = url.searchParams;
      const hostId = query.get('host_id') ?? query.get('hostId');
      const call = async <C extends Contract>(contract: C, data: object) =>
        (await portal.dispatch(caller, contract.id, { ...data, hostId })) as OutputOf<C>;
      const result = await run({ request, response, query, id, call });
      if (result !== undefined) sendJson(response, 200, result);
    },
  },
];
