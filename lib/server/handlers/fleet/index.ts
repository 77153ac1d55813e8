import type { Handler } from '@/lib/server/rpc/handler';

export const fleetHandlers: Handler[] = [];
