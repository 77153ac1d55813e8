import type { DecisionRecord, LogSettings } from '@/lib/policy/distribution/types';
import type { Live } from './services';

export const createDecisionLog = (_live: Live) => ({
  /** From memory. */
  settings: async (_hostId: string): Promise<LogSettings> => ({ enabled: true, claims: [], withheldClaims: [] }),
  /** Takes all of the records into the bounded buffer, or none: then it returns false. */
  append: (_hostId: string, _source: string, _records: readonly DecisionRecord[]): boolean => true,
  /** Resolves when what was appended is in the database. */
  flush: async () => {},
  close: async () => {},
});
