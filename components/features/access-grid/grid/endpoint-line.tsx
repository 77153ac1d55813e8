import { clsx } from 'clsx';
import { CornerDownRight, TriangleAlert } from 'lucide-react';
import { memo } from 'react';
import { accessLabels, cellView } from '@/components/features/access-grid/model/cell-view';
import type { GridColumn, GridRow } from '@/components/features/access-grid/model/grid-model';
import { titleOf } from '@/components/features/access-grid/model/holder-words';
import { FIRST_HOLDER } from '@/components/features/access-grid/model/move-focus';
import { openPanel } from '@/components/features/access-grid/open-panel';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { count } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { AccessMark } from './access-mark';
import { type Frame, inColumn, type LineProps, lineHeights, placed } from './frame';
import { LeadCells } from './lead-cells';

const ROOMY = 176;

function Remarks({ row: { opening, decidedBy, retired, deprecated, findings } }: { row: GridRow }) {
  return (
    <>
      {retired ? <Badge>Retired</Badge> : deprecated && <Badge>Deprecated</Badge>}
      {decidedBy?.by === 'key' && (
        <Badge icon={CornerDownRight} title={`It has no entry of its own, and follows ${decidedBy.value}.`}>
          <span className="max-w-40 truncate">Follows {decidedBy.value}</span>
        </Badge>
      )}
      {opening && (
        <Badge tone={opening.kind === 'rule' ? 'neutral' : 'warning'} title={opening.text}>
          <span className="max-w-40 truncate">{opening.label}</span>
        </Badge>
      )}
      {findings.length > 0 && (
        <span title={count(findings.length, 'finding')} className="flex items-center gap-1 text-2xs text-warning">
          <TriangleAlert role="img" aria-label="Findings" className="size-3" />
          {findings.length}
        </span>
      )}
    </>
  );
}

type CellProps = Pick<Frame, 'context'> &
  ReturnType<typeof placed> & { row: GridRow; column: GridColumn; roomy: boolean };

const CellButton = memo(function CellButton({ row, column, context, roomy, ...place }: CellProps) {
  const view = cellView(row, column, context);
  const state = [accessLabels[view.access], view.source && `inherits ${view.source}`, view.flag?.label]
    .filter(Boolean)
    .join(', ');
  return (
    <button
      type="button"
      aria-label={`${titleOf(column)} on ${row.endpoint}: ${state}`}
      title={[view.flag?.text, view.detail].filter(Boolean).join('\n') || undefined}
      onClick={() => openPanel(row, column)}
      className="flex size-full flex-col items-start justify-center gap-px px-3 text-left hover:bg-muted focus-visible:-outline-offset-2"
      {...place}
    >
      <AccessMark view={view} roomy={roomy} />
    </button>
  );
});

type EndpointLineProps = LineProps & { row: GridRow; selected: boolean };

export const EndpointLine = memo(function EndpointLine(props: EndpointLineProps) {
  const { frame, index, top, tabStop, row, selected } = props;
  const { context } = frame;
  // The ids of the portal's handlers differ only in their service, which is the heading, and their action.
  const name = isPortalApi(useVersionRef()) && !row.retired ? row.operationId : undefined;
  return (
    <tr
      aria-rowindex={index + 2}
      aria-selected={selected}
      style={{ top, height: lineHeights.endpoint }}
      className={clsx('absolute flex w-full border-b', selected ? 'bg-accent-soft' : 'bg-surface hover:bg-subtle')}
    >
      <LeadCells
        width={frame.lead}
        checkbox={{
          'aria-label': `Select ${row.endpoint}`,
          checked: selected,
          onChange: (checked) => frame.onSelect([row], checked),
          ...placed(index, 0, tabStop),
        }}
      >
        <button
          type="button"
          onClick={() => openPanel(row)}
          className="group flex size-full items-center gap-1.5 pr-3 pl-1 text-left focus-visible:-outline-offset-2"
          {...placed(index, 1, tabStop)}
        >
          <span className="flex min-w-24 flex-1 flex-col">
            <EndpointKey endpoint={row.endpoint} name={name} aligned className="group-hover:text-accent-text" />
            {row.endpointDesc && <span className="truncate pl-12.5 text-faint text-xs">{row.endpointDesc}</span>}
          </span>
          <Remarks row={row} />
        </button>
      </LeadCells>
      {frame.inView.map(({ item, column }) => (
        <td key={column.id} {...inColumn(item)} className="absolute inset-y-0 border-r">
          <CellButton
            {...{ row, column, context }}
            roomy={item.size >= ROOMY}
            {...placed(index, item.index + FIRST_HOLDER, tabStop)}
          />
        </td>
      ))}
    </tr>
  );
});
