import { Blocks, Code, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useUrlChoice } from '@/components/shared/use-url-state';
import { Button, IconButton } from '@/components/ui/button';
import { Section } from '@/components/ui/section';
import { SegmentedControl } from '@/components/ui/segmented-control';
import type { Paths } from './choices';
import { ConditionBuilder, ConditionCode } from './condition-field';

const views = [
  { value: 'builder', label: 'Builder', icon: Blocks },
  { value: 'text', label: 'Text', icon: Code },
] as const;

interface ConditionsEditorProps {
  conditions: string[];
  paths: Paths;
  errorOf: (index: number) => string | undefined;
  insists: boolean;
  onChange: (conditions: string[]) => void;
}

export function ConditionsEditor({ conditions, paths, errorOf, insists, onChange }: ConditionsEditorProps) {
  const [view, setView] = useUrlChoice('view', ['builder', 'text']);
  const Condition = view === 'builder' ? ConditionBuilder : ConditionCode;
  // A condition keeps its key, and so its half-made rows, when one above it is removed.
  const [retired, setRetired] = useState<number[]>([]);
  const keyOf = (index: number) => retired.reduce((key, gone) => (key >= gone ? key + 1 : key), index);
  function remove(index: number) {
    setRetired([...retired, keyOf(index)].sort((a, b) => a - b));
    onChange(conditions.toSpliced(index, 1));
  }
  return (
    <Section
      title="Conditions"
      description={conditions.length > 0 ? 'All of them must hold.' : 'With none, the policy always holds.'}
      actions={<SegmentedControl label="Edit conditions as" options={views} value={view} onChange={setView} />}
    >
      <ol aria-label="Conditions" className="card divide-y empty:hidden">
        {conditions.map((text, index) => (
          <li key={keyOf(index)} className="flex items-start gap-1.5 py-2.5 pr-1.5 pl-3">
            <span className="w-7 shrink-0 font-semibold text-2xs text-faint leading-8">{index > 0 ? 'AND' : 'IF'}</span>
            <div className="grid min-w-0 flex-1 grid-cols-1 gap-1.5">
              <Condition
                label={`Condition ${index + 1}`}
                error={errorOf(index)}
                onChange={(next) => onChange(conditions.with(index, next))}
                {...{ text, paths, insists }}
              />
            </div>
            <IconButton
              icon={Trash2}
              label={`Remove condition ${index + 1}`}
              className="mt-0.5"
              onClick={() => remove(index)}
            />
          </li>
        ))}
      </ol>
      <Button
        size="sm"
        variant="ghost"
        icon={Plus}
        className="-ml-2 justify-self-start"
        onClick={() => onChange([...conditions, ''])}
      >
        Add a condition
      </Button>
    </Section>
  );
}
