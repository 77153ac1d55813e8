import { AtSign, Plus, X } from 'lucide-react';
import { Button, IconButton } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Select } from '@/components/ui/select';
import type { Column } from '@/lib/policy/api/types';
import { operatorWords } from '@/lib/policy/document/describe';
import { rowOperators } from '@/lib/policy/document/types';
import { blankCondition, type ConditionForm, gapIn, isBlank, withOperator } from './condition-form';
import { ConditionValue } from './condition-value';
import type { Problem } from './problems';
import { ProblemMessage } from './remarks';

const operators = rowOperators.map((value) => ({ value, label: operatorWords[value] }));

interface ConditionRowProps {
  condition: ConditionForm;
  number: number;
  columns: readonly Column[];
  problem?: Problem;
  onChange: (condition: ConditionForm) => void;
  onRemove: () => void;
}

function ConditionRow({ condition, number, columns, problem, onChange, onRemove }: ConditionRowProps) {
  const change = (changes: Partial<ConditionForm>) => onChange({ ...condition, ...changes });
  const setColumn = (column: string) => change({ column });
  const fromClaim = condition.claim !== undefined;
  const options = columns
    .filter(({ type }) => type !== 'object' && type !== 'array')
    .map(({ name, type, format }) => ({ value: name, label: name, hint: format ?? type }));
  return (
    <fieldset aria-label={`Condition ${number}`} className="grid min-w-0 grid-cols-1 gap-1">
      <div className="flex items-start gap-1.5">
        <Combobox
          label="Column"
          placeholder="Column…"
          options={options}
          value={condition.column}
          onChange={setColumn}
          onCreate={setColumn}
          className="w-30 shrink-0"
        />
        <Select
          aria-label="Operator"
          options={operators}
          value={condition.operator}
          onChange={(operator) => onChange(withOperator(condition, operator))}
          className="w-27 shrink-0"
        />
        <ConditionValue
          condition={condition}
          column={columns.find(({ name }) => name === condition.column)}
          onChange={change}
        />
        <div className="flex pt-0.5">
          <IconButton
            icon={AtSign}
            label="Take the value from the caller’s claim"
            aria-pressed={fromClaim}
            onClick={() => change({ claim: fromClaim ? undefined : '' })}
            className="aria-pressed:bg-accent-soft aria-pressed:text-accent-text"
          />
          <IconButton icon={X} label="Remove this condition" onClick={onRemove} />
        </div>
      </div>
      <ProblemMessage problem={problem} />
      {!problem && !fromClaim && condition.values[0]?.startsWith('@') && (
        <p className="text-faint text-xs">This is plain text. For a claim, press the @ button.</p>
      )}
    </fieldset>
  );
}

interface RowBuilderProps {
  conditions: ConditionForm[];
  columns: readonly Column[];
  problemOf: (id: number) => Problem | undefined;
  /** Saving was tried, so a condition that is not whole is a fault. */
  insists: boolean;
  onChange: (conditions: ConditionForm[]) => void;
}

export function RowBuilder({ conditions, columns, problemOf, insists, onChange }: RowBuilderProps) {
  function problemIn(condition: ConditionForm): Problem | undefined {
    const gap = insists && !isBlank(condition) && gapIn(condition);
    return gap ? { blocks: true, text: gap } : problemOf(condition.id);
  }
  return (
    <>
      {conditions.map((condition, index) => (
        <ConditionRow
          key={condition.id}
          {...{ condition, columns }}
          number={index + 1}
          problem={problemIn(condition)}
          onChange={(changed) => onChange(conditions.with(index, changed))}
          onRemove={() => onChange(conditions.toSpliced(index, 1))}
        />
      ))}
      <Button
        size="sm"
        variant="ghost"
        icon={Plus}
        className="-ml-2 justify-self-start"
        onClick={() => onChange([...conditions, blankCondition(conditions)])}
      >
        Add a condition
      </Button>
    </>
  );
}
