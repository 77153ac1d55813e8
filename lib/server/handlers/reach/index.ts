import type { Handler } from '@/lib/server/rpc/handler';
import { callerHandlers } from './callers';
import { choiceHandler } from './choices';
import { healthHandler } from './health';
import { personHandler } from './person';
import { unusedHandlers } from './unused';

export const reachHandlers: Handler[] = [
  ...callerHandlers,
  personHandler,
  choiceHandler,
  ...unusedHandlers,
  healthHandler,
];
