import { Check, Filter, Globe, ListFilter, Minus, ScrollText, TriangleAlert } from 'lucide-react';
import { accessLabels, type CellView } from '@/components/features/access-grid/model/cell-view';
import { Badge } from '@/components/ui/badge';

const looks = {
  full: { tone: 'success', icon: Check },
  filtered: { tone: 'accent', icon: Filter },
  narrows: { tone: 'neutral', icon: ListFilter },
  open: { tone: 'warning', icon: Globe },
  'by-rule': { tone: 'neutral', icon: ScrollText },
} as const;

export function AccessMark({ view: { access, brief, summary, flag } }: { view: CellView }) {
  return (
    <span className="flex min-w-0 flex-1 flex-col items-start gap-px">
      {access === 'none' ? (
        <Minus className="ml-1.5 text-faint opacity-50" />
      ) : (
        <Badge {...looks[access]}>{accessLabels[access]}</Badge>
      )}
      {flag && (
        <span className="flex items-center gap-1 pl-1.5 font-medium text-2xs text-warning">
          <TriangleAlert className="size-3" />
          {flag.label}
        </span>
      )}
      {!flag && summary && (
        <span className="max-w-full truncate text-2xs text-faint">
          <span className="@min-[9.5rem]:hidden">{brief}</span>
          <span className="@max-[9.5rem]:hidden">{summary}</span>
        </span>
      )}
    </span>
  );
}
