import { clsx } from 'clsx';
import { ChevronsUpDown, X } from 'lucide-react';
import { Combobox, type ComboboxOption } from '@/components/ui/combobox';
import { useFieldProps } from '@/components/ui/field';

type Offer = string | ComboboxOption;

const optionsOf = (offers: readonly Offer[]) =>
  offers.map((offer) => (typeof offer === 'string' ? { value: offer, label: offer } : offer));

interface PickerProps<Value> {
  label: string;
  offers: readonly Offer[];
  value: Value;
  onChange: (value: Value) => void;
  placeholder?: string;
  className?: string;
}

/** One name: a known one, or whatever is typed. */
export const NamePicker = ({ offers, ...props }: PickerProps<string>) => (
  <Combobox options={optionsOf(offers)} onCreate={props.onChange} {...props} />
);

/** Several names, each a chip. With `closed`, only known ones can be added. */
export function NamesPicker(props: PickerProps<string[]> & { closed?: boolean }) {
  const { label, offers, value, onChange, placeholder = 'Choose…', closed, className } = props;
  const field = useFieldProps();
  const toggle = (name: string) =>
    onChange(value.includes(name) ? value.filter((other) => other !== name) : [...value, name]);
  const trigger = (
    <button
      type="button"
      aria-label={field.id ? undefined : label}
      className="flex h-5.5 min-w-8 flex-1 items-center justify-between gap-1 rounded-sm px-1.5 text-faint"
      {...field}
    >
      <span className="truncate">{value.length === 0 && placeholder}</span>
      <ChevronsUpDown />
    </button>
  );
  return (
    <div className={clsx('control flex flex-wrap items-center gap-1 p-1', className)}>
      {[...new Set(value)].map((name) => (
        <span key={name} className="flex h-5.5 max-w-full items-center rounded-sm bg-muted pl-1.5 font-mono text-xs">
          <span className="truncate">{name}</span>
          <button
            type="button"
            aria-label={`Remove ${name}`}
            onClick={() => toggle(name)}
            className="grid size-5 shrink-0 place-items-center text-faint hover:text-ink"
          >
            <X className="size-3" />
          </button>
        </span>
      ))}
      <Combobox
        {...{ label, value, trigger }}
        options={optionsOf(offers)}
        onChange={toggle}
        onCreate={closed ? undefined : (name) => value.includes(name) || toggle(name)}
      />
    </div>
  );
}
