import { operationRoute } from '@/lib/server/http/rpc-route';
import { accessRoutes } from './access';
import { authzenRoutes } from './authzen';
import { decisionRoutes } from './decisions';
import { fleetRoutes } from './fleet';
import { referenceRoute } from './reference';

const forMachines = [...authzenRoutes, ...decisionRoutes, ...fleetRoutes].map((route) => ({ ...route, quiet: true }));
const routes = [...forMachines, ...accessRoutes, operationRoute, referenceRoute];

export const routeFor = (pathname: string) =>
  routes.find(({ path }) => pathname.startsWith(path) && (pathname[path.length] ?? '/') === '/');
