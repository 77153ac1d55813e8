import type { Handler } from '@/lib/server/rpc/handler';
import { logHandlers } from './log';
import { replayHandler } from './replay';

export const decisionHandlers: Handler[] = [...logHandlers, replayHandler];
