import type { Transaction } from './database';

type SettingName = 'sessionSecret' | 'setupToken' | 'demo' | 'demoFilled';

export const readSetting = async (db: Transaction, name: SettingName) =>
  (await db.setting.findUnique({ where: { name } }))?.value;

/** Stores the value unless the setting has one, and returns the one that stands. */
export async function settleSetting(db: Transaction, name: SettingName, value: string): Promise<string> {
  await db.setting.createMany({ data: { name, value }, skipDuplicates: true });
  return (await db.setting.findUniqueOrThrow({ where: { name } })).value;
}
