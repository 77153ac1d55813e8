import { useState } from 'react';
import { NamePicker } from '@/components/features/resource-policy/fields/name-pickers';
import { ValueControl } from '@/components/features/resource-policy/fields/value-control';
import { converted, kindLabels, kindOf } from '@/components/features/resource-policy/fields/values';
import { Select } from '@/components/ui/select';
import { tryParseJson } from '@/lib/policy/json/parse';
import type { Paths } from './choices';
import { ADDRESS, type Clause, isWindow, numbersOf, type Operand, takesList, WEEKDAY } from './clause';
import { hourText, weekdays } from './words';

const hours = Array.from({ length: 25 }, (_, hour) => ({ value: `${hour}`, label: hourText(hour) }));
const labels = { ...kindLabels, property: 'Property' };

interface OperandProps {
  clause: Clause;
  paths: Paths;
  onChange: (value: Operand) => void;
}

function HourWindow({ clause, onChange }: OperandProps) {
  const [from = 0, to = 0] = numbersOf(clause.value, 24) ?? [];
  const set = (start: unknown, end: unknown) => onChange({ json: `[${start},${end}]` });
  return (
    <div className="flex flex-1 items-center gap-1.5 text-soft">
      <Select
        aria-label="From"
        options={hours}
        value={`${from}`}
        onChange={(hour) => set(hour, to)}
        className="text-ink"
      />
      to
      <Select
        aria-label="To"
        options={hours}
        value={`${to}`}
        onChange={(hour) => set(from, hour)}
        className="text-ink"
      />
    </div>
  );
}

function Days({ days, onChange }: { days: number[]; onChange: OperandProps['onChange'] }) {
  const toggled = (day: number) => (days.includes(day) ? days.filter((other) => other !== day) : [...days, day].sort());
  return (
    <div className="flex flex-1 gap-0.5">
      {[1, 2, 3, 4, 5, 6, 0].map((day) => (
        <button
          key={day}
          type="button"
          aria-label={weekdays[day]}
          aria-pressed={days.includes(day)}
          onClick={() => onChange({ json: JSON.stringify(toggled(day)) })}
          className="h-8 w-9 rounded-md border text-faint text-xs aria-pressed:border-accent aria-pressed:bg-accent-soft aria-pressed:font-semibold aria-pressed:text-accent-text"
        >
          {weekdays[day]?.slice(0, 3)}
        </button>
      ))}
    </div>
  );
}

function AnyOperand({ clause: { property, operator, value }, paths, onChange }: OperandProps) {
  const [typing, setTyping] = useState<'json'>();
  const unreadable = tryParseJson(value.json ?? '') === undefined;
  const literalKind = typing ?? (unreadable ? 'number' : kindOf(value.json ?? ''));
  const kind = value.json === undefined ? 'property' : literalKind;
  const usual = takesList(operator) ? (['list'] as const) : (['text', 'number', 'boolean'] as const);
  const kinds = [...new Set([...usual, 'property', kind] as const)];
  return (
    <div className="flex min-w-64 flex-1 items-start gap-1.5">
      <Select
        aria-label="Kind of value"
        className="w-24 shrink-0 text-soft text-xs"
        options={kinds.map((one) => ({ value: one, label: labels[one] }))}
        value={kind}
        onChange={(next) => {
          setTyping(undefined);
          onChange(next === 'property' ? { property: '' } : { json: converted(value.json ?? '""', next) });
        }}
      />
      <div className="min-w-0 flex-1">
        {value.json === undefined ? (
          <PathPicker
            label="Other property"
            paths={paths}
            value={value.property}
            onChange={(path) => onChange({ property: path })}
          />
        ) : (
          <ValueControl
            label="Value"
            kind={literalKind}
            json={value.json}
            offers={paths.get(property)?.values}
            placeholder={property === ADDRESS ? '10.0.0.0/8' : undefined}
            onChange={(json) => {
              if (literalKind === 'json') setTyping('json');
              onChange({ json });
            }}
          />
        )}
      </div>
    </div>
  );
}

export function OperandControl(props: OperandProps) {
  const { property, operator, value } = props.clause;
  if (isWindow(operator)) return <HourWindow {...props} />;
  const days = property === WEEKDAY && takesList(operator) && numbersOf(value, 6);
  return days ? <Days days={days} onChange={props.onChange} /> : <AnyOperand {...props} />;
}

interface PathPickerProps {
  label: string;
  paths: Paths;
  value: string;
  onChange: (path: string) => void;
}

export function PathPicker({ paths, ...props }: PathPickerProps) {
  const offers = Array.from(paths, ([path, { description }]) => ({ value: path, label: path, hint: description }));
  return <NamePicker offers={offers} placeholder="Property…" className="w-full font-mono text-xs" {...props} />;
}
