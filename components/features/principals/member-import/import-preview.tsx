import type { ReactNode } from 'react';
import { LongList } from '@/components/shared/long-list';
import { count, listed } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import type { OutputOf } from '@/lib/contracts/define';
import type { MemberImportRow, previewMemberImport } from '@/lib/contracts/people/member-import';

type Preview = OutputOf<typeof previewMemberImport>;

const actions = {
  error: { tone: 'danger', label: 'Error' },
  add: { tone: 'success', label: 'Add' },
  invite: { tone: 'accent', label: 'Invite' },
  nothing: { tone: 'neutral', label: 'No change' },
} as const;

const describe = ({ kind, name, value, was }: MemberImportRow['adds'][number]) =>
  kind === 'attribute' ? `${name} = ${value}${was ? ` (was ${was})` : ''}` : `${kind} ${name}`;

function Row({ line, email, action, adds, problems, note }: MemberImportRow) {
  return (
    <div className="grid grid-cols-[3.5rem_13rem_4.5rem_minmax(0,1fr)] items-baseline gap-x-2">
      <span className="text-faint text-xs tabular-nums">Line {line}</span>
      <span>{email}</span>
      <Badge tone={actions[action].tone} className="justify-self-start">
        {actions[action].label}
      </Badge>
      <div className="whitespace-pre-line text-soft text-xs">
        {problems.map(({ column, message }) => `Column ${column}: ${message}`).join('\n')}
        {adds.map(describe).join(', ')}
        {note && <p className="text-warning">{note}</p>}
      </div>
    </div>
  );
}

function Summary({ errors, memberships, invitations }: Preview) {
  if (errors > 0) {
    return (
      <Callout tone="danger" title={`${count(errors, 'row')} cannot be imported`}>
        Nothing is imported until every row can be. Those rows are listed first.
      </Callout>
    );
  }
  const effects = [
    ...(memberships > 0 ? [`adds ${count(memberships, 'membership')} at once`] : []),
    ...(invitations > 0 ? [`makes ${count(invitations, 'invitation')}`] : []),
  ];
  return (
    <Callout tone="accent">{effects.length > 0 ? `This ${listed(effects)}.` : 'This file would add nothing.'}</Callout>
  );
}

export function ImportPreview({ preview, busy, children }: { preview: Preview; busy: boolean; children: ReactNode }) {
  const { columns, notes, rows } = preview;
  const errorsFirst = rows.toSorted((a, b) => Number(b.action === 'error') - Number(a.action === 'error'));
  return (
    <div aria-busy={busy} className="grid grid-cols-1 gap-3 aria-busy:opacity-60">
      <Summary {...preview} />
      {children}
      <div className="wrap-anywhere text-xs">
        <p className="text-soft">
          Reads{' '}
          {listed(columns.map(({ header, meaning }) => (header === meaning ? header : `“${header}” as ${meaning}`)))}.
        </p>
        {notes.map((note) => (
          <p key={note} className="text-warning">
            {note}
          </p>
        ))}
      </div>
      <LongList label="Rows" items={errorsFirst}>
        {(row) => <Row {...row} />}
      </LongList>
    </div>
  );
}
