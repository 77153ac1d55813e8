import { X } from 'lucide-react';
import { useMemo, useState } from 'react';
import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { useDebounced } from '@/components/shared/use-debounced';
import { Button, IconButton } from '@/components/ui/button';
import { FieldMessage } from '@/components/ui/field';
import { Select } from '@/components/ui/select';
import { checkCondition } from '@/lib/policy/resource/condition';
import { conditionAssistant } from './assistant';
import { operatorsFor, type Paths, withOperator, withProperty } from './choices';
import { blankClause, type Clause, gapIn, takesValue } from './clause';
import { OperandControl, PathPicker } from './operand-control';
import { readClauses } from './read-clauses';
import { operatorText } from './words';
import { writeClauses } from './write-clauses';

interface ConditionFieldProps {
  label: string;
  text: string;
  paths: Paths;
  /** What is wrong with it within its policy. */
  error?: string;
  /** Saving was tried, so a condition that is not whole is a fault. */
  insists: boolean;
  onChange: (text: string) => void;
}

export function ConditionCode({ label, text, paths, error, onChange }: ConditionFieldProps) {
  // Half a word is always an error, so the check waits for a pause.
  const checked = useDebounced(text, 250);
  const problems = useMemo(() => (checked.trim() ? checkCondition(checked) : []), [checked]);
  const assistant = useMemo(() => conditionAssistant(paths), [paths]);
  return (
    <>
      <CodeEditor
        language="cel"
        minLines={1}
        placeholder="resource.owner_email == subject.email"
        value={text}
        {...{ label, problems, assistant, onChange }}
      />
      {error && checked === text && problems.length === 0 && <FieldMessage>{error}</FieldMessage>}
    </>
  );
}

const rowsOf = (text: string) => ({ text, clauses: text.trim() ? readClauses(text) : [blankClause] });

/** The text is the truth, and is rewritten only when a row is changed. The rows are kept so that half of one survives. */
export function ConditionBuilder(props: ConditionFieldProps) {
  const { label, text, paths, error, insists, onChange } = props;
  const [shown, setShown] = useState(() => rowsOf(text));
  if (shown.text !== text) setShown(rowsOf(text));
  const { clauses } = shown;

  function report(next: typeof shown) {
    setShown(next);
    onChange(next.text);
  }
  if (!clauses) {
    return (
      <>
        <ConditionCode {...props} onChange={(typed) => report({ text: typed, clauses })} />
        <p className="text-faint text-xs">The builder cannot show this condition, so it stays as text.</p>
      </>
    );
  }

  // Rows that are not whole make a blank condition, which cannot be saved.
  const set = (next: Clause[]) => report({ clauses: next, text: next.some(gapIn) ? '' : writeClauses(next) });
  const gap = clauses.map(gapIn).find(Boolean);
  const problem = gap ? insists && gap : error;
  const rows = clauses.map((clause, position) => ({ clause, position }));
  return (
    <>
      {rows.map(({ clause, position }) => {
        const { property, operator } = clause;
        const change = (next: Clause) => set(clauses.with(position, next));
        const operators = [...new Set([...operatorsFor(property, paths), operator])];
        return (
          <fieldset
            key={position}
            aria-label={`${label}, part ${position + 1}`}
            className="flex min-w-0 flex-wrap items-start gap-1.5"
          >
            <div className="flex w-48 items-center gap-1.5">
              {position > 0 && <span className="font-semibold text-2xs text-faint">OR</span>}
              <PathPicker
                label="Property"
                paths={paths}
                value={property}
                onChange={(path) => change(withProperty(clause, path, paths))}
              />
            </div>
            <Select
              aria-label="Operator"
              className="w-36"
              options={operators.map((value) => ({ value, label: operatorText(property, value) }))}
              value={operator}
              onChange={(next) => change(withOperator(clause, next, paths))}
            />
            {takesValue(operator) && (
              <OperandControl
                key={operator}
                {...{ clause, paths }}
                onChange={(value) => change({ ...clause, value })}
              />
            )}
            {clauses.length > 1 && (
              <IconButton
                icon={X}
                label="Remove this alternative"
                className="mt-0.5 ml-auto"
                onClick={() => set(clauses.toSpliced(position, 1))}
              />
            )}
          </fieldset>
        );
      })}
      {problem && <FieldMessage>{problem}</FieldMessage>}
      <div className="flex items-baseline justify-between gap-3">
        <code className="wrap-anywhere text-2xs text-faint">{text}</code>
        <Button size="sm" variant="ghost" className="-my-1 h-6" onClick={() => set([...clauses, blankClause])}>
          Or…
        </Button>
      </div>
    </>
  );
}
