import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Input } from '@/components/ui/input';
import { Select } from '@/components/ui/select';
import { usePortalQuery } from '@/lib/client/hooks';
import { getAuditFilter } from '@/lib/contracts/audit';
import { entityLabel } from '@/lib/contracts/events/names';
import { boundsOf, periods } from './period';

const change = (changes: Record<string, string | null>) => setUrlParams({ ...changes, page: null });

/** The filters in the address, and the list's input for them. */
export function useFilters() {
  const params = useUrlParams();
  const read = (name: string) => params.get(name) ?? '';
  const [actor, entity, from, to] = [read('actor'), read('entity'), read('from'), read('to')];
  const period = periods.find(({ value }) => value === read('period'))?.value ?? '';
  const input = { actorEmail: actor || undefined, entity: entity || undefined, ...boundsOf(period, from, to) };
  return { actor, entity, period, from, to, input, search: read('q').trim(), any: Boolean(actor || entity || period) };
}

export const ClearFilters = ({ variant }: { variant?: 'ghost' }) => (
  <Button variant={variant} onClick={() => change({ actor: null, entity: null, period: null, from: null, to: null })}>
    Clear filters
  </Button>
);

export function Filters() {
  const { actor, entity, period, from, to, any } = useFilters();
  const { actorEmails = [], entities = [] } = usePortalQuery(getAuditFilter, {}).data ?? {};
  const kinds = [...new Set([...entities, entity])]
    .filter(Boolean)
    .map((value) => ({ value, label: entityLabel(value) }))
    .toSorted((a, b) => a.label.localeCompare(b.label));
  return (
    <>
      <div className="w-52">
        <Combobox
          label="Who"
          placeholder="Anyone"
          className="w-full"
          value={actor}
          options={[{ value: '', label: 'Anyone' }, ...actorEmails.map((value) => ({ value, label: value }))]}
          onChange={(value) => change({ actor: value })}
        />
      </div>
      <Select
        aria-label="Kind"
        value={entity}
        options={[{ value: '', label: 'Any kind' }, ...kinds]}
        onChange={(value) => change({ entity: value })}
      />
      <Select
        aria-label="When"
        value={period}
        options={periods}
        onChange={(value) => change({ period: value, from: null, to: null })}
      />
      {period === 'days' && (
        <div className="flex items-center gap-2 text-soft">
          <Input
            type="date"
            aria-label="First day"
            value={from}
            max={to}
            onChange={({ target }) => change({ from: target.value })}
          />
          to
          <Input
            type="date"
            aria-label="Last day"
            value={to}
            min={from}
            onChange={({ target }) => change({ to: target.value })}
          />
        </div>
      )}
      {any && <ClearFilters variant="ghost" />}
    </>
  );
}
