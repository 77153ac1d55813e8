// What else in the draft must hold, or follow, when an item is written or deleted.
import { fieldError, portalError } from '@/lib/contracts/errors';
import { someOf } from '@/lib/server/handlers/people/dependents';
import { itemName } from '@/lib/server/policy-store/access/pair-items';
import type { ItemKind, ItemOf } from '@/lib/server/policy-store/access/tables';
import type { Store } from '@/lib/server/policy-store/store';

type Access = Store['access'];

interface References<Item> {
  onSave?(access: Access, item: Item, was?: Item): Promise<void>;
  onDelete?(access: Access, item: Item): Promise<void>;
}

const rolesListing = async (access: Access, name: string) =>
  (await access.roles.read()).all.filter(({ permissions }) => permissions.includes(name));

const rulesNaming = async (access: Access, name: string) =>
  (await access.items('resourceRule').stored()).filter(({ item }) => item.policy === name);

export const references: { [Kind in ItemKind]?: References<ItemOf<Kind>> } = {
  permission: {
    async onSave(access, item, was) {
      const fixed =
        was?.system &&
        (['name', 'resourceType', 'action', 'system'] as const).find((field) => item[field] !== was[field]);
      if (fixed) throw fieldError(fixed, 'A system permission can only be described, or switched on or off.');
      if (!was || was.name === item.name) return;
      const roles = await rolesListing(access, was.name);
      const renamed = (names: string[]) => [...new Set(names.map((name) => (name === was.name ? item.name : name)))];
      await access.roles.save(roles.map((role) => ({ ...role, permissions: renamed(role.permissions) })));
    },

    async onDelete(access, { name, system }) {
      if (system)
        throw portalError('inUse', `"${name}" is a system permission, so it cannot be deleted. Switch it off instead.`);
      // A role's permission counts by its name, so those roles would keep it.
      const roles = (await rolesListing(access, name)).map((role) => role.name);
      if (roles.length === 0) return;
      throw portalError('inUse', `"${name}" is listed by ${someOf(roles)}. Remove it there first, or switch it off.`);
    },
  },

  policy: {
    async onSave(access, { name }, was) {
      if (!was || was.name === name) return;
      const rules = await rulesNaming(access, was.name);
      await access
        .items('resourceRule')
        .save(rules.map((rule) => ({ was: rule, item: { ...rule.item, policy: name } })));
    },

    async onDelete(access, { name }) {
      const rules = (await rulesNaming(access, name)).map(({ item }) => itemName(item));
      if (rules.length === 0) return;
      throw portalError(
        'inUse',
        `The policy "${name}" is named by the resource rule on ${someOf(rules)}. Remove it there first.`,
      );
    },
  },

  resourceRule: {
    async onSave(access, { allowedRoles = [] }) {
      const { all, declared } = await access.roles.read();
      const named = new Set(allowedRoles);
      await access.roles.save(all.filter(({ name }) => named.has(name) && !declared.has(name)));
    },
  },
};
