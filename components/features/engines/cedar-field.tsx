import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { useDebounced } from '@/components/shared/use-debounced';
import { FieldMessage } from '@/components/ui/field';
import { usePortalQuery } from '@/lib/client/hooks';
import { checkCedar } from '@/lib/contracts/engines/cedar';

export type Effect = 'allow' | 'deny';

export const starterFor = (effect: Effect) =>
  effect === 'allow'
    ? 'permit (principal, action, resource)\nwhen { resource.owner_email == principal.email };'
    : 'forbid (principal, action, resource)\nwhen { resource.tags.contains("sensitive") };';

interface CedarFieldProps {
  text: string;
  effect: Effect;
  error?: string;
  onChange: (text: string) => void;
}

/** A Cedar text, which the server checks as it is typed. */
export function CedarField({ text, effect, error, onChange }: CedarFieldProps) {
  const settled = useDebounced(text, 300);
  const { data } = usePortalQuery(checkCedar, { text: settled, effect }, { keepPrevious: true });
  const problems = data?.problems ?? [];
  return (
    <>
      <CodeEditor
        lineNumbers
        label="Cedar text"
        language="cedar"
        minLines={4}
        value={text}
        {...{ problems, onChange }}
      />
      {error && problems.length === 0 && <FieldMessage>{error}</FieldMessage>}
      <p className="text-soft text-xs">
        Write <code>{effect === 'allow' ? 'permit' : 'forbid'}</code> statements. Properties are attributes, as in{' '}
        <code>principal.email</code>. Entities are named like <code>User::"kim"</code>, <code>Role::"admin"</code>,{' '}
        <code>Action::"read"</code> and <code>tool::"deploy"</code>.
      </p>
    </>
  );
}
