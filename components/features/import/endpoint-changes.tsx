import { useVirtualizer } from '@tanstack/react-virtual';
import { useDeferredValue, useMemo, useRef, useState } from 'react';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { capitalised } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { SearchInput } from '@/components/ui/input';
import { SegmentedControl } from '@/components/ui/segmented-control';
import type { EndpointChange } from '@/lib/policy/draft/types';

/** In the order of the list: what is lost comes before what is gained. */
const kinds = ['retired', 'changed', 'added'] as const;
const tones = { retired: 'danger', changed: 'accent', added: 'success' } as const;

export function EndpointChanges({ changes }: { changes: readonly EndpointChange[] }) {
  const [search, setSearch] = useState('');
  const [chosen, setChosen] = useState('all');
  const searched = useDeferredValue(search);
  const index = useMemo(
    () =>
      kinds
        .flatMap((kind) => changes.filter(({ change }) => change === kind))
        .map((item) => ({ item, text: `${item.endpoint} ${item.summary}`.toLowerCase() })),
    [changes],
  );
  const present = useMemo(() => kinds.filter((kind) => changes.some(({ change }) => change === kind)), [changes]);
  const only = present.find((kind) => kind === chosen);
  const matches = useMemo(() => {
    const words = searched.toLowerCase().split(/\s+/);
    return index
      .filter(({ item, text }) => (!only || item.change === only) && words.every((word) => text.includes(word)))
      .map(({ item }) => item);
  }, [index, only, searched]);

  return (
    <div className="grid grid-cols-1 gap-2">
      <div className="flex justify-between gap-2">
        <SearchInput label="Search endpoints" value={search} onChange={setSearch} />
        {present.length > 1 && (
          <SegmentedControl
            label="Kind of change"
            value={only ?? 'all'}
            options={['all', ...present].map((value) => ({ value, label: capitalised(value) }))}
            onChange={setChosen}
          />
        )}
      </div>
      {matches.length > 0 ? (
        <Rows key={`${only} ${searched}`} changes={matches} />
      ) : (
        <p className="card px-3 py-2 text-soft">No endpoint matches. Try fewer words.</p>
      )}
    </div>
  );
}

function Rows({ changes }: { changes: readonly EndpointChange[] }) {
  const scroller = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: changes.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => 33,
    overscan: 10,
    useFlushSync: false,
  });
  return (
    <div ref={scroller} className="card max-h-[max(16rem,100dvh-24rem)] overflow-y-auto">
      <ul aria-label="Endpoint changes" className="relative -mt-px" style={{ height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) => {
          const item = changes[index];
          return (
            item && (
              <li
                key={index}
                ref={rows.measureElement}
                data-index={index}
                aria-posinset={index + 1}
                aria-setsize={changes.length}
                className="absolute inset-x-0 flex gap-3 border-t px-3 py-1.5"
                style={{ top: start }}
              >
                <Badge tone={tones[item.change]} className="w-16 justify-center">
                  {capitalised(item.change)}
                </Badge>
                <div className="min-w-0 flex-1">
                  <div className="flex items-baseline gap-3">
                    <EndpointKey aligned endpoint={item.endpoint} />
                    <span className="flex-1 truncate text-faint">{item.summary}</span>
                  </div>
                  {item.details.length > 0 && (
                    <p className="wrap-anywhere text-soft text-xs">{item.details.join(' ')}</p>
                  )}
                </div>
              </li>
            )
          );
        })}
      </ul>
    </div>
  );
}
