import { Pencil, Plus } from 'lucide-react';
import { NamePicker } from '@/components/features/resource-policy/fields/name-pickers';
import { blankProperty, PropertyFields } from '@/components/features/resource-policy/fields/property-fields';
import { valueText } from '@/components/features/resource-policy/fields/values';
import type { KnownProperty } from '@/components/features/resource-policy/vocabulary';
import { capitalised } from '@/components/shared/words';
import { Button, IconButton } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Section } from '@/components/ui/section';
import type { DirectoryEntry, Property } from '@/lib/policy/resource/types';
import { type Candidate, keyOf } from './use-candidates';

interface PartyFieldsProps {
  side: 'subject' | 'resource';
  value: DirectoryEntry;
  onChange: (value: DirectoryEntry) => void;
  candidates: readonly Candidate[];
  types: readonly string[];
  known: readonly KnownProperty[];
}

/** A subject or a resource: who it is, what is known of it already, and what the check says besides. */
export function PartyFields({ side, value, onChange, candidates, types, known }: PartyFieldsProps) {
  const { type, id, properties } = value;
  const chosen = candidates.find((one) => one.type === type && one.id === id);
  const given = new Set(properties.map(({ name }) => name));
  const supplied = chosen?.properties.filter(({ name }) => !given.has(name)) ?? [];
  const wanted = known.filter(
    ({ name, read }) => read && !given.has(name) && !supplied.some((one) => one.name === name),
  );
  const add = (property: Property) => onChange({ ...value, properties: [...properties, property] });

  const typed = { type, id: chosen ? '' : id, properties: [], label: id, source: '' };
  const unnamed = { ...typed, id: '', label: `Any ${type || side}` };
  const choices = new Map([unnamed, ...(typed.id ? [typed] : []), ...candidates].map((one) => [keyOf(one), one]));
  function choose(key: string) {
    const next = choices.get(key);
    // What was typed for one subject would silently replace what is known of the next.
    if (next) onChange({ type: next.type, id: next.id, properties: next.source ? [] : properties });
  }

  return (
    <Section title={capitalised(side)}>
      <div className="grid grid-cols-[7rem_minmax(0,1fr)] gap-1.5">
        <NamePicker
          label={`${capitalised(side)} type`}
          placeholder="Type…"
          offers={types}
          value={type}
          onChange={(next) => onChange({ ...value, type: next })}
        />
        <Combobox
          label={capitalised(side)}
          options={Array.from(choices, ([key, one]) => ({
            value: key,
            label: one.label,
            hint: one.source && `${one.type}, ${one.source}`,
          }))}
          value={keyOf(value)}
          onChange={choose}
          onCreate={(next) => onChange({ ...value, id: next })}
        />
      </div>
      {supplied.length > 0 && (
        <ul aria-label={`Known properties of the ${side}`} className="rounded-md bg-subtle py-0.5 pl-2.5 text-xs">
          {supplied.map((property) => (
            <li key={property.name} className="flex items-center gap-2">
              <code className="max-w-[50%] shrink-0 truncate text-faint">{property.name}</code>
              <span title={valueText(property.json)} className="flex-1 truncate">
                {valueText(property.json)}
              </span>
              <IconButton
                icon={Pencil}
                label={`Change ${property.name} for this check`}
                className="-my-0.5"
                onClick={() => add(property)}
              />
            </li>
          ))}
        </ul>
      )}
      <PropertyFields
        {...{ properties, known }}
        taken={['type', 'id']}
        onChange={(next) => onChange({ ...value, properties: next })}
      >
        {wanted.slice(0, 5).map(({ name }) => (
          <Button
            key={name}
            size="sm"
            icon={Plus}
            aria-label={`Set ${name}`}
            className="h-6 border-dashed font-mono font-normal text-soft"
            onClick={() => add(blankProperty(name, known))}
          >
            {name}
          </Button>
        ))}
      </PropertyFields>
    </Section>
  );
}
