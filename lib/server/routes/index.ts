import { accessRoutes } from './access';
import { authzenRoutes } from './authzen';
import { decisionRoutes } from './decisions';
import { fleetRoutes } from './fleet';

const routes = [...authzenRoutes, ...decisionRoutes, ...fleetRoutes, ...accessRoutes];

export const routeFor = (pathname: string) =>
  routes.find(({ path }) => pathname.startsWith(path) && (pathname[path.length] ?? '/') === '/');
