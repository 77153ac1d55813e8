import type { DecisionSettings } from '@/lib/contracts/decisions/log';
import type { Transaction } from '@/lib/server/db/database';

export const defaultSettings: DecisionSettings = {
  enabled: true,
  retentionDays: 30,
  claims: [],
  withheldClaims: [],
  aggregateVersion: 1,
};

export const readSettings = async (db: Transaction, hostId: string): Promise<DecisionSettings> =>
  (await db.decisionSetting.findUnique({ where: { hostId }, omit: { hostId: true } })) ?? defaultSettings;
