import type { Handler } from '@/lib/server/rpc/handler';
import { instanceHandlers } from './instances';
import { loaderHandlers } from './light-4j';
import { tokenHandlers } from './tokens';

export const fleetHandlers: Handler[] = [...tokenHandlers, ...instanceHandlers, ...loaderHandlers];
