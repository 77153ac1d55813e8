import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import type { RuleBody } from '@/lib/policy/document/types';
import { actionWords, phaseWords } from './vocabulary';

interface TheirChangeProps {
  theirs: RuleBody;
  onTake: () => void;
  onReplace: () => void;
}

/** The rule as someone else has just saved it, so that replacing it is done knowingly. */
export function TheirChange({ theirs, onTake, onReplace }: TheirChangeProps) {
  const actions = theirs.actions.map((action) =>
    [actionWords[action.kind].title, action.kind === 'cel-rows' ? action.rowExpression : []].flat().join(': '),
  );
  const lines = [
    ['Name', theirs.ruleName],
    ['Description', theirs.ruleDesc],
    ['Phase', `${phaseWords[theirs.ruleType].title}, ${theirs.profile} profile`],
    ['Condition', theirs.expression],
    ['Actions', actions.join('\n') || 'None'],
  ].filter(([, text]) => text);
  return (
    <div role="alert">
      <Callout tone="warning" title="Someone else changed this rule in the meantime">
        What you typed is kept below, and has not been saved. Their version:
        <dl className="my-2 grid max-h-48 grid-cols-[auto_minmax(0,1fr)] gap-x-3 overflow-y-auto rounded-md bg-surface px-2.5 py-1.5 text-xs leading-5">
          {lines.map(([label, text]) => (
            <div key={label} className="contents">
              <dt className="text-faint">{label}</dt>
              <dd className="whitespace-pre-wrap font-mono text-ink">{text}</dd>
            </div>
          ))}
        </dl>
        <div className="flex gap-2 text-ink">
          <Button size="sm" onClick={onReplace}>
            Save mine over theirs
          </Button>
          <Button size="sm" onClick={onTake}>
            Discard mine and use theirs
          </Button>
        </div>
      </Callout>
    </div>
  );
}
