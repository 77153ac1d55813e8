import { Ban, Check, CircleHelp, ShieldOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { links } from '@/components/shared/links';
import { type RowOf, useList } from '@/components/shared/use-list';
import { setUrlParams, useUrlChoice } from '@/components/shared/use-url-state';
import { capitalised, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { EmptyState } from '@/components/ui/states';
import type { InputOf, OutputOf } from '@/lib/contracts/define';
import type { getEndpointCaller, getPermissionHolder, getUserReach } from '@/lib/contracts/reach/review';
import type { Reach } from '@/lib/policy/reach/types';
import { ExportButton, type Sheet } from './export-button';
import { useAt } from './use-at';

type Asking = typeof getEndpointCaller | typeof getPermissionHolder | typeof getUserReach;

const looks = {
  yes: { tone: 'success', icon: Check },
  depends: { tone: 'warning', icon: CircleHelp },
  no: { tone: 'neutral', icon: Ban },
} as const;

const answerColumn: Column<Reach> = {
  header: 'Answer',
  sortBy: 'answer',
  className: 'w-28',
  cell: ({ answer }) => <Badge {...looks[answer]}>{capitalised(answer)}</Badge>,
};

const whyColumn: Column<Reach> = {
  header: 'Through',
  cell: ({ through, note }) => (
    <>
      {through.map((way) => (
        <p key={way}>{capitalised(way)}</p>
      ))}
      {note && <p className={through.length > 0 ? 'text-soft text-xs' : 'text-soft'}>{note}</p>}
    </>
  ),
};

function Gets({ rows, columns }: Reach) {
  const limits = [rows, columns].filter((limit) => limit && !/^every (row|column)$/.test(limit));
  if (limits.length === 0) return rows && <span className="text-soft">Everything</span>;
  return limits.map((limit) => <p key={limit}>{capitalised(limit.replace(/^where/, 'rows where'))}</p>);
}

const getsColumn: Column<Reach> = { header: 'Gets', className: 'w-[32%]', cell: (row) => <Gets {...row} /> };

interface AnswerTableProps<C extends Asking> {
  contract: C;
  input: InputOf<C>;
  noun: string;
  /** Those before the answer. */
  columns: readonly Column<RowOf<C>>[];
  /** False for permissions, which have no rows or columns. */
  withResponse?: boolean;
  sheet: Sheet<RowOf<C>>;
  rowKey: (row: RowOf<C>) => string;
  rowHref?: (row: RowOf<C>) => string;
  rowActions?: (row: RowOf<C>, revision: number | undefined) => ReactNode;
  /** The title for when every answer is no. */
  nobody: string;
  above?: (answers: OutputOf<C>) => ReactNode;
}

/** Answers with their reasons, narrowed by the URL's `answer`. */
export function AnswerTable<C extends Asking>(props: AnswerTableProps<C>) {
  const { contract, withResponse = true, sheet, rowActions, nobody, above, ...table } = props;
  const at = useAt();
  const [shown] = useUrlChoice('answer', ['any', 'yes', 'depends', 'no']);
  const input: InputOf<C> = { ...props.input, at, answer: shown === 'any' ? undefined : shown };
  const reasons =
    shown === 'no' ? [{ ...whyColumn, header: 'Why not' }] : [whyColumn, ...(withResponse ? [getsColumn] : [])];
  const columns = [...props.columns, answerColumn, ...reasons];
  // The table reads the same page, so this costs no second request.
  const { data } = useList(
    contract,
    input,
    columns.flatMap(({ sortBy }) => sortBy ?? []),
  ).query;
  const { counts, revision } = data ?? {};
  const policy = at === 'draft' ? 'the draft' : `revision ${revision}`;

  if (revision === null && at !== 'draft') return <Unpublished />;
  const counted = (label: string, total = 0) => (
    <>
      {label} {counts && <span className="text-faint tabular-nums">{numeral(total)}</span>}
    </>
  );
  const answerCells: Sheet<Reach>['columns'] = {
    Answer: ({ answer }) => answer,
    Through: ({ through }) => through.join('; '),
    ...(withResponse && { Rows: ({ rows }) => rows, Columns: (row) => row.columns }),
    Note: ({ note }) => note,
    Policy: () => policy,
  };
  return (
    <>
      {data && above?.(data)}
      <DataTable<C>
        {...table}
        contract={contract}
        input={input}
        columns={columns}
        rowActions={rowActions && ((row) => rowActions(row, revision ?? undefined))}
        empty={<EmptyState icon={ShieldOff} title={shown === 'any' ? nobody : `No answer is “${shown}”`} />}
        toolbar={
          <>
            <SegmentedControl
              label="Answer"
              value={shown}
              options={[
                { value: 'any', label: counted('With access', counts && counts.yes + counts.depends) },
                { value: 'yes', label: counted('Yes', counts?.yes) },
                { value: 'depends', label: counted('Depends', counts?.depends) },
                { value: 'no', label: counted('No', counts?.no) },
              ]}
              onChange={(answer) => setUrlParams({ answer: answer === 'any' ? null : answer, page: null })}
            />
            <span className="flex-1" />
            {data && (
              <ExportButton
                contract={contract}
                input={input}
                sheet={{ ...sheet, columns: { ...sheet.columns, ...answerCells } }}
              />
            )}
          </>
        }
      />
      {data && (
        <p className="text-faint text-xs">
          As {policy} decides it. Memberships and temporary grants are live, so these are today’s whichever policy you
          ask. A token from another issuer may hold other names.
        </p>
      )}
    </>
  );
}

export const Unpublished = () => (
  <div className="card">
    <EmptyState
      title="Nothing is published yet"
      action={<ButtonLink href={links.publish}>Review and publish</ButtonLink>}
    >
      Choose Draft above to see what publishing would give.
    </EmptyState>
  </div>
);
