import { SearchX } from 'lucide-react';
import { useCallback, useDeferredValue, useMemo, useRef, useState } from 'react';
import { setUrlParams, useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { splitKey } from '@/lib/policy/endpoint/key';
import { BulkBar } from './bulk-bar';
import { Footer } from './footer';
import { Grid } from './grid/grid';
import { type GridModel, type GridRow, type NamedHolder, withAdded } from './model/grid-model';
import { matcher, matchingRows, rowFilterNames } from './model/lines';
import { Panels } from './panels';
import { Toolbar } from './toolbar';

function useSelection() {
  const [selected, setSelected] = useState<ReadonlySet<string>>(new Set());
  const onSelect = useCallback((rows: readonly GridRow[], select: boolean) => {
    setSelected((current) => {
      const next = new Set(current);
      for (const { endpointId } of rows) next[select ? 'add' : 'delete'](endpointId);
      return next;
    });
  }, []);
  return { selected, onSelect };
}

const showAll = () => setUrlParams({ q: null, show: null });

export function Workspace({ model: stored }: { model: GridModel }) {
  const scroller = useRef<HTMLDivElement>(null);
  const [added, setAdded] = useState<NamedHolder[]>([]);
  const { selected, onSelect } = useSelection();
  const [filter] = useUrlChoice('show', rowFilterNames);
  const search = useDeferredValue(useUrlState('q')[0]);
  const [holderSearch] = useUrlState('who');

  const model = useMemo(() => ({ ...stored, columns: withAdded(stored.columns, added) }), [stored, added]);
  const rows = useMemo(() => matchingRows(stored.rows, search, filter), [stored, search, filter]);
  const columns = useMemo(() => {
    const matches = matcher(holderSearch);
    return model.columns.filter(({ label }) => matches(label.toLowerCase()));
  }, [model, holderSearch]);
  const longestKey = useMemo(
    () => stored.rows.reduce((most, row) => Math.max(most, splitKey(row.endpoint).path.length), 0),
    [stored],
  );
  const chosen = useMemo(() => stored.rows.filter((row) => selected.has(row.endpointId)), [stored, selected]);
  const outOfView = useMemo(() => {
    const inView = new Set(rows);
    return chosen.filter((row) => !inView.has(row));
  }, [rows, chosen]);

  function addColumn(holder: NamedHolder) {
    setAdded((current) => [holder, ...current]);
    setUrlParams({ who: null });
    scroller.current?.scrollTo({ left: 0 });
  }

  return (
    <>
      <Toolbar model={model} onNarrow={() => scroller.current?.scrollTo({ top: 0 })} onAddColumn={addColumn} />
      <Grid {...{ scroller, rows, columns, longestKey, search, selected, onSelect }} context={model.context}>
        {rows.length === 0 && (
          <EmptyState
            icon={SearchX}
            title={search ? `No endpoint matches “${search}”` : 'No endpoint is in this view'}
            action={(search || filter !== 'all') && <Button onClick={showAll}>Show all endpoints</Button>}
          />
        )}
      </Grid>
      {chosen.length > 0 ? (
        <BulkBar model={model} rows={chosen} outOfView={outOfView} onClear={() => onSelect(chosen, false)} />
      ) : (
        <Footer />
      )}
      <Panels model={model} />
    </>
  );
}
