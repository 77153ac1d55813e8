import type { Route } from '@/lib/server/http/route';
import { policyRoute } from './policy-route';
import { statusRoute } from './status-route';

export const fleetRoutes: Route[] = [policyRoute, statusRoute];
