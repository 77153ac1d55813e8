import { NamePicker, NamesPicker } from '@/components/features/resource-policy/fields/name-pickers';
import { TextField } from '@/components/features/resource-policy/fields/text-field';
import type { FieldsOf } from '@/components/features/resource-policy/items/kinds';
import type { ItemForm } from '@/components/features/resource-policy/items/use-item-form';
import { useAccess, useVocabulary } from '@/components/features/resource-policy/use-access';
import { links } from '@/components/shared/links';
import { LongList } from '@/components/shared/long-list';
import { count } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Field } from '@/components/ui/field';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';
import type { AccessRow } from '@/lib/contracts/access/items';
import type { AccessPermission } from '@/lib/policy/resource/types';

function permissionOffers(permissions: readonly AccessPermission[]) {
  const families = new Set(permissions.flatMap(({ name }) => name.match(/^.+\./)?.[0] ?? []));
  return [
    ...permissions.map(({ name, description, active }) => ({
      value: name,
      label: name,
      hint: active ? description : 'Switched off',
    })),
    ...Array.from(families, (stem) => ({ value: `${stem}*`, label: `${stem}*`, hint: `All that start with ${stem}` })),
    { value: '*', label: '*', hint: 'Every permission' },
  ];
}

export function RoleForm({ form, row }: { form: ItemForm<FieldsOf<'role'>>; row?: AccessRow<'role'> }) {
  const { values, change, errorOf } = form;
  const { roles } = useVocabulary();
  const { access } = useAccess();
  return (
    <>
      <div className="grid grid-cols-2 gap-4">
        <TextField
          form={form}
          name="name"
          label="Name"
          hint="It cannot be changed later."
          mono
          disabled={form.stored}
        />
        <Field label="Scope" hint="A label. A subject’s team_roles tie a role to a team." error={errorOf('scope')}>
          <NamePicker
            label="Scope"
            offers={['global', 'team', 'personal']}
            value={values.scope}
            onChange={(scope) => change({ scope })}
          />
        </Field>
      </div>
      <TextField form={form} name="description" label="Description" />
      <Field
        label="Inherits from"
        hint="It gets their permissions, and their grants on endpoints."
        error={errorOf('inherits')}
      >
        <NamesPicker
          closed
          label="Inherits from"
          placeholder="No role"
          offers={roles.filter((name) => name !== values.name)}
          value={values.inherits}
          onChange={(inherits) => change({ inherits })}
        />
      </Field>
      <Field label="Permissions" hint="A * stands for any text: tools.* or *.read." error={errorOf('permissions')}>
        <NamesPicker
          label="Permissions"
          placeholder="None of its own"
          offers={permissionOffers(access.permissions)}
          value={values.permissions}
          onChange={(permissions) => change({ permissions })}
        />
      </Field>
      {row && <Effective role={row} unsaved={form.dirty} />}
    </>
  );
}

function Effective({ role, unsaved }: { role: AccessRow<'role'>; unsaved: boolean }) {
  const summary =
    role.effective.length > 0
      ? 'What a holder gets, unless a deny or a resource rule says otherwise.'
      : 'It grants none yet.';
  return (
    <Section
      title="Effective permissions"
      description={unsaved ? 'As last saved.' : summary}
      actions={
        <Link className="link text-xs" href={links.roles({ dimension: 'role', name: role.name })}>
          {count(role.members, 'member')}
        </Link>
      }
    >
      <LongList label="Effective permissions" items={role.effective}>
        {({ name, role: from, listedAs, active }) => (
          <div className="flex items-center gap-2">
            <code className={active ? 'text-xs' : 'text-faint text-xs line-through'}>{name}</code>
            {!active && <Badge tone="warning">Switched off</Badge>}
            <span className="ml-auto text-soft text-xs">
              {from === role.name ? 'Its own' : `From ${from}`}
              {listedAs !== name && `, through ${listedAs}`}
            </span>
          </div>
        )}
      </LongList>
    </Section>
  );
}
