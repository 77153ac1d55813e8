import type { Handler } from '@/lib/server/rpc/handler';
import { logHandlers } from './log';

export const decisionHandlers: Handler[] = [...logHandlers];
