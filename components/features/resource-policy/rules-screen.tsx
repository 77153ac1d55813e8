'use client';

import { listed } from '@/components/shared/words';
import { Combobox } from '@/components/ui/combobox';
import { Field } from '@/components/ui/field';
import { Switch } from '@/components/ui/switch';
import { usePortalQuery } from '@/lib/client/hooks';
import type { AccessRow } from '@/lib/contracts/access/items';
import { listUserByHostId } from '@/lib/contracts/user';
import { NamePicker, NamesPicker } from './fields/name-pickers';
import { ActiveSwitch } from './items/active-switch';
import { ItemsScreen } from './items/items-screen';
import { type FieldsOf, kinds } from './items/kinds';
import { NameList } from './items/name-list';
import type { ItemForm } from './items/use-item-form';
import { useAccess, useVocabulary } from './use-access';

type Row = AccessRow<'resourceRule'>;

function RuleForm({ form: { values, change, errorOf } }: { form: ItemForm<FieldsOf<'resourceRule'>> }) {
  const { types, roles } = useVocabulary();
  const { access } = useAccess();
  const users = usePortalQuery(listUserByHostId, {}).data?.items ?? [];
  const whole = `Every ${values.resourceType || 'resource of the type'}`;
  const ids = access.resources.flatMap(({ type, id }) => (type === values.resourceType ? id : []));
  const people = new Set([...users.map(({ email }) => email), ...access.subjects.map(({ id }) => id)]);
  const policies = access.policies.map(({ name, effect }) => ({ value: name, label: name, hint: effect }));
  return (
    <>
      <div className="grid grid-cols-2 gap-4">
        <Field label="Resource type" error={errorOf('resourceType')}>
          <NamePicker
            label="Resource type"
            offers={types}
            value={values.resourceType}
            onChange={(resourceType) => change({ resourceType })}
          />
        </Field>
        <Field label="Resource" error={errorOf('resourceId')}>
          <NamePicker
            label="Resource"
            placeholder={whole}
            offers={[{ value: '', label: whole }, ...ids]}
            value={values.resourceId ?? ''}
            onChange={(id) => change({ resourceId: id || null })}
          />
        </Field>
      </div>
      <Switch
        label="Let only some roles through"
        hint="This grants nothing. Whoever passes still needs a permission or an allow."
        checked={values.allowedRoles !== null}
        onChange={(gated) => change({ allowedRoles: gated ? [] : null })}
      />
      {values.allowedRoles && (
        <Field label="Allowed roles" error={errorOf('allowedRoles')}>
          <NamesPicker
            label="Allowed roles"
            placeholder="None, so everyone is denied"
            offers={roles}
            value={values.allowedRoles}
            onChange={(allowedRoles) => change({ allowedRoles })}
          />
        </Field>
      )}
      <Field
        label="Denied users"
        hint="Ids or emails. They are denied whatever their roles."
        error={errorOf('deniedUsers')}
      >
        <NamesPicker
          label="Denied users"
          placeholder="Nobody"
          offers={[...people]}
          value={values.deniedUsers}
          onChange={(deniedUsers) => change({ deniedUsers })}
        />
      </Field>
      <Field
        label="Policy"
        hint="A policy that is named here applies only to the resources of the rules that name it."
        error={errorOf('policy')}
      >
        <Combobox
          label="Policy"
          placeholder="None"
          options={[{ value: '', label: 'None' }, ...policies]}
          value={values.policy ?? ''}
          onChange={(policy) => change({ policy: policy || null })}
        />
      </Field>
      <Switch label="Active" checked={values.active} onChange={(active) => change({ active })} />
    </>
  );
}

function consequence({ allowedRoles, deniedUsers, policy }: Row) {
  const lifted = [
    allowedRoles && 'other roles will no longer be kept out',
    deniedUsers.length > 0 && 'its denied users will no longer be denied',
    policy && `if no other rule names “${policy}”, that policy will apply to every resource`,
  ].filter((text) => typeof text === 'string');
  return lifted.length > 0 ? `This can widen access: ${listed(lifted)}.` : 'It limits nothing.';
}

const faint = (text: string) => <span className="text-faint">{text}</span>;

export const RulesScreen = () => (
  <ItemsScreen<FieldsOf<'resourceRule'>, Row>
    kind={kinds.rule}
    description="A resource rule guards one resource, or a whole type. It keeps people out, and never grants."
    advice="Add one to keep a sensitive resource to a few roles, or to bar someone from it."
    Form={RuleForm}
    consequence={consequence}
    columns={[
      {
        header: 'Resource',
        sortBy: 'resourceId',
        className: 'w-[30%]',
        cell: ({ resourceId, resourceType }) =>
          resourceId === null ? `Every ${resourceType}` : <code className="font-medium text-xs">{resourceId}</code>,
      },
      { header: 'Type', sortBy: 'resourceType', className: 'w-24 text-soft', cell: (row) => row.resourceType },
      {
        header: 'Allowed roles',
        cell: ({ allowedRoles }) =>
          allowedRoles?.length ? <NameList names={allowedRoles} /> : allowedRoles ? 'Nobody' : faint('Any'),
      },
      { header: 'Denied users', cell: (row) => <NameList names={row.deniedUsers} /> },
      { header: 'Policy', sortBy: 'policy', cell: (row) => row.policy },
      {
        header: 'Active',
        sortBy: 'active',
        className: 'w-20',
        cell: (row) => <ActiveSwitch kind={kinds.rule} row={row} />,
      },
    ]}
  />
);
