import type { Handler } from '@/lib/server/rpc/handler';

export const grantHandlers: Handler[] = [];
