'use client';

import { clsx } from 'clsx';
import { Check, EyeOff, X } from 'lucide-react';
import { Fragment, useMemo, useState } from 'react';
import { parseEdited } from '@/components/shared/code-editor/json-problems';
import { count, numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import type { TraceStep } from '@/lib/policy/trace';
import { columnCount } from './column-count';
import { JsonValue, Struck } from './json-value';
import {
  type Drops,
  dropOfCell,
  droppedColumns,
  dropsOf,
  type Placed,
  type ResponseTable,
  responseTable,
  type TableColumn,
  valueAt,
} from './response-table';
import { useOverflow } from './use-overflow';
import { inViewingOrder } from './viewing-order';

const STEP = 50;
const cell = 'max-w-56 truncate px-2.5';

interface RowProps {
  row: Placed;
  columns: readonly TableColumn[];
  /** The columns that no kept row has any more, by pointer. */
  gone: ReadonlyMap<string, string>;
  drops: Drops;
}

function Row({ row, columns, gone, drops }: RowProps) {
  const dropped = drops.get(row.pointer);
  return (
    <tbody className={clsx('border-t', dropped && 'bg-subtle')}>
      <tr className="h-7.5">
        <td className="w-px pl-2.5">
          {dropped ? (
            <X role="img" aria-label="Dropped" className="text-danger" />
          ) : (
            <Check role="img" aria-label="Kept" className="text-success" />
          )}
        </td>
        {columns.map((column) => {
          const at = { value: valueAt(row.value, column.segments), pointer: row.pointer + column.pointer };
          const why = dropped?.message ?? dropOfCell(drops, row, column)?.message;
          const value = <JsonValue at={at} drops={drops} />;
          return (
            <td key={column.pointer} className={clsx(cell, 'font-mono', gone.has(column.pointer) && 'bg-subtle')}>
              {why ? <Struck title={why}>{value}</Struck> : value}
            </td>
          );
        })}
      </tr>
      {dropped && (
        <tr>
          <td colSpan={columns.length + 1} className="pb-1.5">
            <p className="sticky left-0 -mt-1 w-[100cqw] px-2.5 pl-8.5 text-2xs text-soft">{dropped.message}</p>
          </td>
        </tr>
      )}
    </tbody>
  );
}

function Table({ table, drops, tested }: { table: ResponseTable; drops: Drops; tested: readonly string[] }) {
  const [shown, setShown] = useState(STEP);
  const { single, rows, siblings } = table;
  const { gone, reasons } = useMemo(() => droppedColumns(table, drops), [table, drops]);
  const [overflows, measured] = useOverflow();
  const columns = overflows ? inViewingOrder(table.columns, tested, gone) : table.columns;
  const kept = rows.filter((row) => !drops.has(row.pointer)).length;
  const rowCount = single
    ? kept
      ? 'One object'
      : 'The object comes back empty'
    : `${numeral(kept)} of ${count(rows.length, 'row')}`;
  return (
    <div className="grid grid-cols-1 gap-2 text-xs">
      <p role="status" className="font-medium tabular-nums">
        {rowCount}
        {kept > 0 &&
          `, ${columnCount(
            columns,
            gone,
            reasons.flatMap(({ names }) => names),
          )}`}
      </p>
      {rows.length > 0 && (
        <div className="card @container overflow-x-auto">
          <table ref={measured} aria-label="Response" className="w-full text-left">
            <thead>
              <tr className="h-7.5 text-soft">
                <th aria-label="Outcome" />
                {columns.map(({ pointer, segments }) => {
                  const why = gone.get(pointer);
                  const name = segments.join(' › ');
                  return (
                    <th key={pointer} className={clsx(cell, 'font-medium', why && 'bg-subtle')}>
                      {why && (
                        <EyeOff role="img" aria-label="Hidden" className="inline align-text-bottom text-danger" />
                      )}{' '}
                      {why ? <Struck title={why}>{name}</Struck> : name}
                    </th>
                  );
                })}
              </tr>
            </thead>
            {rows.slice(0, shown).map((row) => (
              <Row key={row.pointer} {...{ row, columns, gone, drops }} />
            ))}
          </table>
        </div>
      )}
      {rows.length > shown && (
        <Button size="sm" className="justify-self-start" onClick={() => setShown(shown + 4 * STEP)}>
          Show more rows
        </Button>
      )}
      {reasons.map(({ message, names }) => (
        <p key={message} title={message} className="wrap-anywhere flex gap-1.5 text-soft">
          <EyeOff className="mt-px text-danger" />
          <span className="line-clamp-3">
            <span className="font-medium text-ink">Hidden: {names.join(', ')}.</span> {message}
          </span>
        </p>
      ))}
      {siblings.length > 0 && (
        <p className="line-clamp-3 text-soft">
          Beside the rows, unfiltered:{' '}
          {siblings.map((at, index) => (
            <Fragment key={at.pointer}>
              {index > 0 && ', '}
              <code className="text-ink">
                {at.pointer.slice(1)}: <JsonValue at={at} drops={drops} nested />
              </code>
            </Fragment>
          ))}
        </p>
      )}
    </div>
  );
}

interface FilteredResponseProps {
  /** The body as it came, before any filter. */
  bodyText: string;
  trace: readonly TraceStep[];
  rowsAt?: string;
  /** The columns that row conditions read, as filters name them. */
  tested?: readonly string[];
}

/** A response as a table, with what the filters dropped struck out and explained. */
export function FilteredResponse({ bodyText, trace, rowsAt, tested = [] }: FilteredResponseProps) {
  const table = useMemo(() => responseTable(parseEdited(bodyText).value, rowsAt), [bodyText, rowsAt]);
  const drops = useMemo(() => dropsOf(trace), [trace]);
  if (table) return <Table table={table} drops={drops} tested={tested} />;
  const reasons = new Set([...drops.values()].map(({ pointer, message }) => `${pointer} is dropped. ${message}`));
  return (
    <div className="grid grid-cols-1 gap-2 text-xs">
      <pre className="card wrap-anywhere max-h-80 overflow-y-auto whitespace-pre-wrap p-3 font-mono">
        {bodyText || 'The response has no body.'}
      </pre>
      {[...reasons].slice(0, STEP).map((reason) => (
        <p key={reason} className="text-soft">
          {reason}
        </p>
      ))}
    </div>
  );
}
