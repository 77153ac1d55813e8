import { Check, CornerDownRight, Filter, Globe, ListFilter, ScrollText, TriangleAlert } from 'lucide-react';
import { accessLabels, type CellView } from '@/components/features/access-grid/model/cell-view';
import { Badge } from '@/components/ui/badge';

const looks = {
  full: { tone: 'success', icon: Check },
  filtered: { tone: 'accent', icon: Filter },
  narrows: { tone: 'neutral', icon: ListFilter },
  open: { tone: 'warning', icon: Globe },
  'by-rule': { tone: 'neutral', icon: ScrollText },
} as const;

/** `roomy` says that the column is wide enough to spell the filters out. */
export function AccessMark({
  view: { access, brief, summary, source, flag },
  roomy,
}: {
  view: CellView;
  roomy: boolean;
}) {
  return (
    <>
      {access === 'none' ? (
        !flag && <span className="ml-2 h-px w-2.5 bg-faint/50" />
      ) : (
        <Badge {...looks[access]}>{accessLabels[access]}</Badge>
      )}
      {flag && (
        <span className="flex max-w-full items-center gap-1 font-medium text-2xs text-warning">
          <TriangleAlert className="size-3" />
          <span className="truncate">
            {flag.label}
            {roomy && summary && <span className="font-normal text-faint"> · {summary}</span>}
          </span>
        </span>
      )}
      {!flag && source && (
        <span className="flex max-w-full items-center gap-1 text-2xs text-faint">
          <CornerDownRight className="size-3" />
          <span className="truncate">{roomy && summary ? `${source} · ${summary}` : source}</span>
        </span>
      )}
      {!flag && !source && summary && (
        <span className="max-w-full truncate text-2xs text-faint">{roomy ? summary : brief}</span>
      )}
    </>
  );
}
