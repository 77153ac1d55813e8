import { accessItems } from '@/lib/contracts/access/items';
import { nameProblem } from '@/lib/policy/document/names';
import type { Finding, SourcePath } from '@/lib/policy/findings';
import { sortFile } from '@/lib/policy/formats/sort-files';
import type { TextFile } from '@/lib/policy/formats/types';
import { sectionKeys } from '@/lib/policy/resource/keys';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { accessKinds, listOf } from '@/lib/server/policy-store/access/tables';
import { fileKey, valuesOf } from './values';

const SHOWN = 100;

function* problemsIn(access: AccessDocument): Generator<{ path: SourcePath; message: string }> {
  for (const kind of accessKinds) {
    const { fields } = accessItems[kind];
    for (const [index, item] of access[listOf[kind]].entries()) {
      const at = [...sectionKeys[listOf[kind]].slice(0, 1), index];
      for (const { path, message } of fields.safeParse(valuesOf(item, fields.shape)).error?.issues ?? []) {
        const [field, inner] = path;
        yield { path: [...at, fileKey(String(field)), ...(typeof inner === 'number' ? [inner] : [])], message };
      }
      for (const name of 'inherits' in item ? item.inherits : []) {
        const message = nameProblem({ dimension: 'role', name });
        if (message) yield { path: [...at, 'inherits'], message };
      }
    }
  }
}

/** What the runtime takes but the portal's forms would not, such as a role's name that no token can carry. */
export function unstorable(access: AccessDocument, file: TextFile): Finding[] {
  const problems = [...problemsIn(access)].slice(0, SHOWN);
  const parsed = problems.length > 0 ? sortFile(file).parsed : undefined;
  return problems.map(({ path, message }) => ({
    ...{ severity: 'error', code: 'cannot-store', path: ['access', ...path], ...parsed?.locate(path) },
    message: `The portal cannot keep this ${String(path[2])}.`,
    advice: message,
  }));
}
