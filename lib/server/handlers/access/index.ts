import { exportAccess, getAccessDocument, testAccess } from '@/lib/contracts/access/document';
import { fieldError } from '@/lib/contracts/errors';
import { accessFile, accessTestsFile } from '@/lib/policy/resource/file';
import { emptyAccess } from '@/lib/policy/resource/types';
import { accessWarnings } from '@/lib/policy/resource/warnings';
import { testsOf } from '@/lib/server/handlers/policy/export';
import { answer, type Handler } from '@/lib/server/rpc/handler';
import { accessOf, explainingChecks } from './explain';
import { importHandler } from './import';
import { itemHandlers } from './items';
import { roleHandlers } from './roles';

export const resourceHandlers: Handler[] = [
  ...itemHandlers,
  ...roleHandlers,
  importHandler,

  answer(getAccessDocument, async ({ revision }, { store }) => {
    const access = await accessOf(store, revision);
    return { access: access ?? null, findings: access ? accessWarnings(access) : [] };
  }),

  answer(exportAccess, async ({ revision, format }, { store }) => {
    const file = accessFile((await accessOf(store, revision)) ?? emptyAccess(), format);
    const tests = await testsOf(store, undefined, revision);
    return { file, tests: tests.length > 0 ? accessTestsFile(tests, format) : undefined };
  }),

  explainingChecks(answer(testAccess, () => Promise.reject(fieldError('check', 'This field is required.')))),
];
