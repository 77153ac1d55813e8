import { Combobox } from '@/components/ui/combobox';
import { Input } from '@/components/ui/input';
import { ListInput } from '@/components/ui/list-input';
import type { Column } from '@/lib/policy/api/types';
import { type ConditionForm, choicesOf, comparesNumbers, isSetTest } from './condition-form';

interface ConditionValueProps {
  condition: ConditionForm;
  column?: Column;
  onChange: (changes: Partial<ConditionForm>) => void;
}

const wide = 'min-w-0 flex-1';

/** The control that suits a condition's operator and its column's type. */
export function ConditionValue({ condition: { operator, values, claim }, column, onChange }: ConditionValueProps) {
  const [first = '', second = ''] = values;
  const set = (...values: string[]) => onChange({ values });

  if (claim !== undefined) {
    return (
      <>
        <span className="shrink-0 text-soft text-xs leading-8">their</span>
        <Input
          mono
          aria-label="Claim"
          placeholder="claim"
          value={claim}
          onChange={(event) => onChange({ claim: event.target.value })}
          className={wide}
        />
      </>
    );
  }

  if (operator === 'range') {
    const end = { mono: true, inputMode: 'decimal', className: wide } as const;
    return (
      <>
        <Input
          aria-label="From"
          placeholder="from"
          value={first}
          onChange={(event) => set(event.target.value, second)}
          {...end}
        />
        <Input
          aria-label="To"
          placeholder="to"
          value={second}
          onChange={(event) => set(first, event.target.value)}
          {...end}
        />
      </>
    );
  }

  const choices = comparesNumbers(operator) ? [] : choicesOf(column);
  const many = isSetTest(operator);
  if (choices.length > 0) {
    const toggle = (value: string) =>
      set(...(values.includes(value) ? values.filter((one) => one !== value) : [...values, value]));
    return (
      <Combobox
        label={many ? 'Values' : 'Value'}
        options={[...new Set([...choices, ...values])].map((value) => ({ value, label: value }))}
        value={many ? values : first}
        onChange={many ? toggle : set}
        onCreate={many ? toggle : set}
        className={wide}
      />
    );
  }
  if (many) {
    return (
      <ListInput
        label="Values"
        placeholder="value, then Enter"
        values={values}
        onChange={(values) => onChange({ values })}
        className={wide}
      />
    );
  }
  return (
    <Input
      mono
      aria-label="Value"
      placeholder={values[0] === '' ? 'empty text' : comparesNumbers(operator) ? 'number' : 'value'}
      value={first}
      onChange={(event) => set(event.target.value)}
      className={wide}
    />
  );
}
