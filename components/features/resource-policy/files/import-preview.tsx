import { Minus, Pencil, Plus } from 'lucide-react';
import type { ChosenFile } from '@/components/features/import/chosen-files';
import { SourceFindings } from '@/components/features/import/source-findings';
import { LongList } from '@/components/shared/long-list';
import { count, listed, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/section';
import { type importAccess, nounOf } from '@/lib/contracts/access/document';
import type { OutputOf } from '@/lib/contracts/define';
import type { Finding } from '@/lib/policy/findings';

const looks = {
  added: { label: 'Added', tone: 'success', icon: Plus },
  changed: { label: 'Changed', tone: 'accent', icon: Pencil },
  removed: { label: 'Removed', tone: 'danger', icon: Minus },
} as const;

const spaced = (field: string) => field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

export function ImportErrors({ findings, file }: { findings: readonly Finding[]; file: ChosenFile }) {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  return (
    <>
      <Callout tone="danger" title={`${count(errors, 'error')} to mend before this can be imported`}>
        Nothing was written. Edit the text here, or mend the file and add it again.
      </Callout>
      <SourceFindings findings={findings} files={[file]} />
    </>
  );
}

export function ImportPreview({ preview, file }: { preview: OutputOf<typeof importAccess>; file: ChosenFile }) {
  const { added, changed, removed, unchanged, changes, findings } = preview;
  const totals = Object.entries({ added, changed, removed, unchanged }).map(
    ([word, total]) => `${numeral(total)} ${word}`,
  );
  const hidden = added + changed + removed - changes.length;
  return (
    <>
      {removed > 0 && (
        <Callout tone="warning" title={`This removes ${count(removed, 'item')} that the file leaves out`}>
          Removing a deny or a resource rule can widen access. Choose Merge to keep them.
          {changes.some(({ kind, change }) => kind === 'role' && change === 'removed') &&
            ' A removed role loses its permissions and parents, and keeps its members and endpoints.'}
        </Callout>
      )}
      <div className="grid grid-cols-1 items-start gap-6 lg:auto-cols-fr lg:grid-flow-col lg:grid-cols-none">
        <Section
          title="What would change"
          description={`${totals.join(', ')}.${hidden > 0 ? ` ${numeral(hidden)} are not listed.` : ''}`}
        >
          {changes.length === 0 && <Callout>The draft already says all that this file does.</Callout>}
          <LongList label="Changes" items={changes}>
            {({ kind, name, change, fields }) => {
              const { label, ...look } = looks[change];
              return (
                <div className="flex items-baseline gap-3">
                  <Badge {...look} className="w-20 self-start">
                    {label}
                  </Badge>
                  <span className="w-24 shrink-0 text-soft">{nounOf(kind)}</span>
                  <span className="min-w-0">
                    <code className="text-xs">{name}</code>
                    {fields.length > 0 && <span className="text-soft">: {listed(fields.map(spaced))}</span>}
                  </span>
                </div>
              );
            }}
          </LongList>
        </Section>
        {findings.length > 0 && (
          <Section title="Worth a look" description="These do not stop the import.">
            <SourceFindings findings={findings} files={[file]} />
          </Section>
        )}
      </div>
    </>
  );
}
