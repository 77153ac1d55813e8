import type { Scope } from '@/lib/contracts/define';
import { type AccessDocument, emptyAccess } from '@/lib/policy/resource/types';
import type { Caller } from '@/lib/server/auth/caller';
import type { Bound } from '@/lib/server/policy-store/bound';
import { itemStore } from './items';
import { roleStore } from './roles';
import { type ItemKind, itemKinds, listOf } from './tables';

export function accessStores(bound: Bound, { email }: Caller, _scope: Scope) {
  const roles = roleStore(bound);
  const items = <Kind extends ItemKind>(kind: Kind) => itemStore(bound, kind, email);

  /** All but the directory, which may be large and on which nothing else depends. */
  async function withoutDirectory() {
    const { inDocument, declared } = await roles.read();
    const access: AccessDocument = {
      ...emptyAccess(),
      permissions: await items('permission').all(),
      roles: inDocument,
      policies: await items('policy').all(),
      resourceRules: await items('resourceRule').all(),
    };
    return { access, declared };
  }

  /** With the names of the declared roles. Even a host that has no resource policy may have roles that inherit. */
  async function whole() {
    const { access, declared } = await withoutDirectory();
    const directory = { subjects: await items('subject').all(), resources: await items('resource').all() };
    return { access: { ...access, ...directory }, declared };
  }

  return {
    access: {
      ...{ roles, items, whole, withoutDirectory },

      /** Equal content gives an equal document. Undefined where the host has no resource policy. */
      async draft(): Promise<AccessDocument | undefined> {
        const { access, declared } = await whole();
        return declared.size > 0 || itemKinds.some((kind) => access[listOf[kind]].length > 0) ? access : undefined;
      },

      /** Makes the draft this document, inheritance included. With none, inheritance stays as it is. */
      async replace(access: AccessDocument | undefined) {
        await (access ? roles.replace(access.roles) : roles.undeclareAll());
        for (const kind of itemKinds) await items(kind).replace(access?.[listOf[kind]] ?? []);
      },
    },
  };
}
