'use client';

import { Plus, X } from 'lucide-react';
import { holderFromParam, holderParam } from '@/components/shared/links';
import { Button } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { usePortalQuery } from '@/lib/client/hooks';
import { type PrincipalKind, principals } from '@/lib/contracts/principal';
import { splitAttribute } from '@/lib/policy/document/spelling';
import type { Holder } from '@/lib/policy/document/types';
import { distinctHolders, holdersOf, sameHolder } from '@/lib/policy/draft/holders';
import type { LoadedPolicy } from './use-policy';

const useHolders = (dimension: PrincipalKind): Holder[] =>
  usePortalQuery(principals[dimension].list, {}).data?.items.map(({ name }) => ({ dimension, name })) ?? [];

interface HolderPickerProps {
  policy: LoadedPolicy;
  value: readonly Holder[];
  onChange: (holders: Holder[]) => void;
}

export function HolderPicker({ policy: { document, users }, value, onChange }: HolderPickerProps) {
  const ofHost = [...useHolders('role'), ...useHolders('group'), ...useHolders('position')];
  const emails = new Map(users.map(({ userId, email }) => [userId, email]));
  const named = document.endpoints.flatMap(holdersOf).filter(({ name }) => !emails.has(name));
  const offered = distinctHolders([...named, ...ofHost, ...users.flatMap(({ holds }) => holds), ...value]);
  const labelOf = ({ dimension, name }: Holder) =>
    (dimension === 'user' ? emails.get(name) : undefined) ?? splitAttribute(name).join(' = ');

  function toggle(holder: Holder | undefined) {
    if (!holder) return;
    const others = value.filter((held) => !sameHolder(held, holder));
    onChange(others.length < value.length ? others : [...others, holder]);
  }

  return (
    <div className="flex flex-wrap items-center gap-1.5">
      {value.map((holder) => (
        <span
          key={holderParam(holder)}
          className="flex h-7 max-w-full items-center gap-1.5 rounded-md bg-muted pl-2 text-xs"
        >
          <span className="text-soft">{holder.dimension}</span>
          <span className="truncate font-medium">{labelOf(holder)}</span>
          <button
            type="button"
            aria-label={`Remove ${holder.dimension} ${labelOf(holder)}`}
            className="-ml-1 grid size-6 shrink-0 place-items-center rounded-md text-soft hover:text-ink"
            onClick={() => toggle(holder)}
          >
            <X />
          </button>
        </span>
      ))}
      <Combobox
        label="Roles, groups, positions and attributes"
        value={value.map(holderParam)}
        options={offered.map((holder) => ({
          value: holderParam(holder),
          label: labelOf(holder),
          hint: holder.dimension,
        }))}
        onChange={(param) => toggle(holderFromParam(param))}
        onCreate={(name) => toggle({ dimension: 'role', name })}
        createLabel={(name) => `Use the role “${name}”`}
        trigger={
          <Button size="sm" icon={Plus} aria-label="Add a role, group, position or attribute">
            {value.length > 0 ? 'Add' : 'Add a role, group, position or attribute'}
          </Button>
        }
      />
    </div>
  );
}
