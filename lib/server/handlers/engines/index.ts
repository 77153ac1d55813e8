import { checkCedar, exportCedar } from '@/lib/contracts/engines/cedar';
import { exportCedar as writeCedar } from '@/lib/policy/cedar/export';
import { emptyAccess } from '@/lib/policy/resource/types';
import { accessOf } from '@/lib/server/handlers/access/explain';
import { answer, type Handler } from '@/lib/server/rpc/handler';
import { registryHandlers } from './registry';

export const engineHandlers: Handler[] = [
  ...registryHandlers,

  answer(checkCedar, async (input, { services }) => ({ problems: await services.engines.cedar.problems(input) })),

  answer(exportCedar, async ({ revision }, { store }) => {
    const { files, findings } = writeCedar((await accessOf(store, revision)) ?? emptyAccess());
    // A position in a list would mean nothing to someone who has no file, and each message has the name.
    return { files, findings: findings.map(({ path: _, ...finding }) => finding) };
  }),
];
