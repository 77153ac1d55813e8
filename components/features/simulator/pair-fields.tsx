import { X } from 'lucide-react';
import { IconButton } from '@/components/ui/button';
import { Input } from '@/components/ui/input';
import type { Pair } from './form';

interface PairFieldsProps {
  /** One of them: `Header`. */
  noun: string;
  pairs: readonly Pair[];
  onChange: (pairs: Pair[] | undefined) => void;
}

export function PairFields({ noun, pairs, onChange }: PairFieldsProps) {
  if (pairs.length === 0) return null;
  const rows = pairs.map((pair, index) => ({ pair, index, label: `${noun} ${index + 1}` }));
  return (
    <fieldset className="grid min-w-0 gap-1.5">
      <legend className="mb-1.5 font-medium text-xs">{noun}s</legend>
      {rows.map(({ pair, index, label }) => (
        <div key={label} className="grid grid-cols-[2fr_3fr_auto] items-center gap-1.5">
          {(['name', 'value'] as const).map((part) => (
            <Input
              key={part}
              mono
              aria-label={`${label} ${part}`}
              placeholder={part}
              value={pair[part]}
              onChange={({ target }) => onChange(pairs.with(index, { ...pair, [part]: target.value }))}
            />
          ))}
          <IconButton
            icon={X}
            label={`Remove ${label.toLowerCase()}`}
            onClick={() => onChange(pairs.length > 1 ? pairs.toSpliced(index, 1) : undefined)}
          />
        </div>
      ))}
    </fieldset>
  );
}
