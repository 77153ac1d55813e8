'use client';

import { Lock } from 'lucide-react';
import { count, listed } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Field } from '@/components/ui/field';
import { Switch } from '@/components/ui/switch';
import type { AccessRow } from '@/lib/contracts/access/items';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { NamePicker } from './fields/name-pickers';
import { TextField } from './fields/text-field';
import { ActiveSwitch } from './items/active-switch';
import { ItemsScreen } from './items/items-screen';
import { type FieldsOf, kinds } from './items/kinds';
import type { ItemForm } from './items/use-item-form';
import { useVocabulary } from './use-access';

type Row = AccessRow<'permission'>;

function PermissionForm({ form, row }: { form: ItemForm<FieldsOf<'permission'>>; row?: Row }) {
  const { values, change, errorOf } = form;
  const { types, actions } = useVocabulary();
  const usualName = ({ resourceType, action }: typeof values) => resourceType && action && `${resourceType}s.${action}`;
  // The name follows the type and the action until it is typed.
  const aim = (changes: Partial<typeof values>) =>
    change(
      !row && values.name === usualName(values) ? { ...changes, name: usualName({ ...values, ...changes }) } : changes,
    );
  return (
    <>
      {row?.system && (
        <Callout title="This is a system permission">It can be switched off, but not renamed or deleted.</Callout>
      )}
      <div className="grid grid-cols-2 gap-4">
        <Field label="Action" error={errorOf('action')}>
          <NamePicker label="Action" offers={actions} value={values.action} onChange={(action) => aim({ action })} />
        </Field>
        <Field label="Resource type" error={errorOf('resourceType')}>
          <NamePicker
            label="Resource type"
            offers={types}
            value={values.resourceType}
            onChange={(resourceType) => aim({ resourceType })}
          />
        </Field>
      </div>
      <TextField form={form} name="name" label="Name" hint="Roles list it by this name." mono disabled={row?.system} />
      <TextField form={form} name="description" label="Description" />
      <Switch
        label="Active"
        hint="While it is off, no role grants it, not even through a wildcard."
        checked={values.active}
        onChange={(active) => change({ active })}
      />
      {!row?.system && (
        <Switch
          label="System permission"
          hint="Once saved, it cannot be renamed or deleted."
          checked={values.system}
          onChange={(system) => change({ system })}
        />
      )}
    </>
  );
}

function consequence({ name, active }: Row, { roles }: AccessDocument) {
  const holders = roles.filter(({ permissions }) => permissions.includes(name)).map((role) => role.name);
  const named = holders.length > 5 ? count(holders.length, 'role') : listed(holders);
  const uses = holders.length > 0 ? `It is listed by ${named}.` : 'No role lists it by name.';
  return active
    ? `${uses} Deleting it does not take it from a role. To do that, switch it off.`
    : `${uses} It is switched off, so deleting it lets its name and wildcards grant it again.`;
}

export const PermissionsScreen = () => (
  <ItemsScreen<FieldsOf<'permission'>, Row>
    kind={kinds.permission}
    description="A permission names an action on a type of resource. Roles grant permissions."
    advice="Add one for each thing that can be done, such as execute on a tool."
    Form={PermissionForm}
    consequence={consequence}
    isProtected={({ system }) => system}
    columns={[
      {
        header: 'Permission',
        sortBy: 'name',
        cell: ({ name, system }) => (
          <span className="flex items-center gap-2">
            <code className="font-medium text-xs">{name}</code>
            {system && <Badge icon={Lock}>System</Badge>}
          </span>
        ),
      },
      { header: 'Description', sortBy: 'description', className: 'text-soft', cell: (row) => row.description },
      { header: 'Action', sortBy: 'action', className: 'w-36', cell: (row) => row.action },
      { header: 'Resource type', sortBy: 'resourceType', className: 'w-36', cell: (row) => row.resourceType },
      {
        header: 'Active',
        sortBy: 'active',
        className: 'w-20',
        cell: (row) => <ActiveSwitch kind={kinds.permission} row={row} />,
      },
    ]}
  />
);
