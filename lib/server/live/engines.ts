import type { Check, CheckOptions } from '@/lib/policy/resource/check';
import type { AccessPolicy } from '@/lib/policy/resource/types';
import type { Live } from './services';

export const createEngines = (_live: Live) => ({
  /** Asks each policy's engine. It never rejects. `check` is as the runtime completed it. */
  ask: async (_policies: readonly AccessPolicy[], _check: Check): Promise<CheckOptions['answers']> => new Map(),
  close: async () => {},
});
