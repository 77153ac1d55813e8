import { type ExportTarget, exportTargets } from '@/lib/policy/export/types';

const descriptions: Record<ExportTarget, string> = {
  lightkeeper: 'Loses nothing. Importing it gives the same policy.',
  'light-fabric': 'Rewritten for the Light-Fabric gateway (Rust).',
  'light-4j': 'Rewritten for light-4j (Java), which runs no CEL.',
};

interface TargetChoiceProps {
  value: ExportTarget;
  onChange: (target: ExportTarget) => void;
}

export function TargetChoice({ value, onChange }: TargetChoiceProps) {
  return (
    <fieldset className="grid gap-1.5">
      <legend className="mb-1.5 font-medium text-xs">Target</legend>
      {exportTargets.map((target) => (
        <label
          key={target}
          className="flex cursor-pointer gap-2 rounded-md border px-2.5 py-2 hover:bg-subtle has-checked:border-accent has-checked:bg-accent-soft"
        >
          <input
            type="radio"
            name="target"
            checked={target === value}
            onChange={() => onChange(target)}
            className="mt-0.75 size-3.5 shrink-0 accent-accent"
          />
          <span>
            <span className="block font-medium">{target}</span>
            <span className="block text-soft text-xs">{descriptions[target]}</span>
          </span>
        </label>
      ))}
    </fieldset>
  );
}
