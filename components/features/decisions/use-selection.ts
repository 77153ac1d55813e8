import { useState } from 'react';
import { useDebounced } from '@/components/shared/use-debounced';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { moment } from '@/lib/contracts/fields';

/** In place of an API's id, which never holds a slash. */
export const RESOURCE_POLICY = '/resources';

export const periods = [
  { value: '', label: 'Any time' },
  { value: '1', label: 'Last hour' },
  { value: '24', label: 'Last 24 hours' },
  { value: '168', label: 'Last 7 days' },
  { value: '720', label: 'Last 30 days' },
  { value: 'range', label: 'Choose times…' },
];

const names = ['caller', 'target', 'verdict', 'api', 'hours', 'from', 'until'] as const;
type Changes = Partial<Record<(typeof names)[number], string | null>>;

export const select = (changes: Changes) => setUrlParams({ ...changes, page: null });
export const clearSelection = () => select(Object.fromEntries(names.map((name) => [name, null])));

const thisMinute = () => Math.floor(Date.now() / 60_000) * 60_000;

/** The filters in the address, and the input that the list and the chart take for them. */
export function useSelection() {
  const params = useUrlParams();
  // A period ends now and starts at a fixed moment, or each render would ask again.
  const [now, setNow] = useState(thisMinute);
  const read = (name: string) => params.get(name) ?? '';
  const [caller, target, api] = [read('caller'), read('target'), read('api')];
  const verdict = ['allowed', 'denied'].find((each) => each === read('verdict')) ?? '';
  const [from, until] = ['from', 'until'].map((name) => moment.safeParse(read(name)).data);
  const period = from || until ? 'range' : (periods.find(({ value }) => value === read('hours'))?.value ?? '');
  const hours = Number(period);
  const input = {
    caller: caller || undefined,
    target: target || undefined,
    allowed: verdict ? verdict === 'allowed' : undefined,
    ...(api === RESOURCE_POLICY ? { policy: 'resource' as const } : { apiId: api || undefined }),
    from: hours ? new Date(now - hours * 3_600_000).toISOString() : from,
    until,
  };
  return {
    ...{ caller, target, api, verdict, period, from, until, input },
    search: useDebounced(read('q').trim()),
    any: Boolean(caller || target || api || verdict || period),
    catchUp: () => setNow(thisMinute()),
  };
}

export type Selection = ReturnType<typeof useSelection>;
