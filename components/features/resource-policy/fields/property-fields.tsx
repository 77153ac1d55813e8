import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { KnownProperty } from '@/components/features/resource-policy/vocabulary';
import { Button, IconButton } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { FieldMessage } from '@/components/ui/field';
import { Select } from '@/components/ui/select';
import { tryParseJson } from '@/lib/policy/json/parse';
import type { Property } from '@/lib/policy/resource/types';
import { ValueControl } from './value-control';
import { converted, kindLabels, kindOf, type ValueKind } from './values';

const kinds = (Object.keys(kindLabels) as ValueKind[]).map((value) => ({ value, label: kindLabels[value] }));

interface PropertyRowProps {
  property: Property;
  known?: KnownProperty;
  error?: string;
  onChange: (json: string) => void;
  onRemove: () => void;
}

function PropertyRow({ property: { name, json }, known, error, onChange, onRemove }: PropertyRowProps) {
  const [chosen, choose] = useState(() => kindOf(json));
  const unreadable = tryParseJson(json) === undefined;
  // Half a number is not JSON, and half of some JSON is a number. Neither may change the control under the cursor.
  const kind = chosen === 'json' || unreadable ? chosen : kindOf(json);
  const problem = unreadable ? (kind === 'number' ? 'Write a number.' : 'This is not valid JSON.') : error;
  return (
    <div className="grid grid-cols-[minmax(0,1fr)_auto_auto] items-start gap-x-1.5 gap-y-1 @lg:grid-cols-[9rem_minmax(0,1fr)_auto_auto]">
      <code title={name} className="col-span-full truncate text-xs @lg:col-span-1 @lg:leading-8">
        {name}
      </code>
      <div className="min-w-0">
        <ValueControl label={name} offers={known?.values} {...{ kind, json, onChange }} />
      </div>
      <Select
        aria-label={`Kind of ${name}`}
        className="w-22 text-soft text-xs @lg:w-30"
        options={kinds}
        value={kind}
        onChange={(next) => {
          choose(next);
          onChange(converted(json, next));
        }}
      />
      <IconButton icon={X} label={`Remove ${name}`} className="mt-0.5" onClick={onRemove} />
      <div className="col-span-full empty:hidden">{problem && <FieldMessage>{problem}</FieldMessage>}</div>
    </div>
  );
}

export const blankProperty = (name: string, known: readonly KnownProperty[]): Property => ({
  name,
  json: converted('""', known.find((other) => other.name === name)?.kind ?? 'text'),
});

interface PropertyFieldsProps {
  properties: Property[];
  onChange: (properties: Property[]) => void;
  known: readonly KnownProperty[];
  errorOf?: (index: number) => string | undefined;
  /** Names that other fields of the form hold. */
  taken?: readonly string[];
  addLabel?: string;
  /** Goes beside the button that adds one. */
  children?: ReactNode;
}

/** Named values, each with the control that suits its kind. */
export function PropertyFields(props: PropertyFieldsProps) {
  const { properties, onChange, known, errorOf, taken = [], addLabel = 'Add a property', children } = props;
  const [refused, setRefused] = useState<string>();
  const used = new Set([...taken, ...properties.map(({ name }) => name)]);
  function add(name: string) {
    setRefused(used.has(name) ? name : undefined);
    if (!used.has(name)) onChange([...properties, blankProperty(name, known)]);
  }
  return (
    <div className="@container grid grid-cols-1 gap-2">
      {properties.map((property, index) => (
        <PropertyRow
          key={property.name}
          property={property}
          known={known.find(({ name }) => name === property.name)}
          error={errorOf?.(index)}
          onChange={(json) => onChange(properties.with(index, { ...property, json }))}
          onRemove={() => onChange(properties.toSpliced(index, 1))}
        />
      ))}
      <div className="flex flex-wrap items-center gap-1">
        <Combobox
          label={addLabel}
          options={known.flatMap(({ name, kind }) =>
            used.has(name) ? [] : { value: name, label: name, hint: kindLabels[kind] },
          )}
          onChange={add}
          onCreate={add}
          trigger={
            <Button size="sm" variant="ghost" icon={Plus} className="-ml-2">
              {addLabel}
            </Button>
          }
        />
        {children}
      </div>
      {refused && used.has(refused) && <FieldMessage>“{refused}” already has a field above.</FieldMessage>}
    </div>
  );
}
