import { Boxes } from 'lucide-react';
import { useState } from 'react';
import { endpointOption } from '@/components/shared/endpoint-option';
import { links } from '@/components/shared/links';
import { useDebounced } from '@/components/shared/use-debounced';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { ButtonLink } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import type { VersionRef } from '@/lib/contracts/fields';
import { type CallerRow, getEndpointCaller, getReachChoice } from '@/lib/contracts/reach/review';
import { AnswerTable, Unpublished } from './answer-table';
import { callerCells, useCallers } from './callers';
import { useAt } from './use-at';

type Chosen = VersionRef & { endpoint: string };

const idOf = ({ apiId, apiVersion, endpoint }: Chosen) => `${apiId}/${apiVersion}/${endpoint}`;
const paramsOf = ({ apiId: api, apiVersion: version, endpoint }: Chosen) => ({ api, version, endpoint });
/** No column's name is only a control character. */
const WHOLE = '\n';

function EndpointPicker({ chosen }: { chosen: Chosen }) {
  const [typed, setTyped] = useState('');
  const search = useDebounced(typed.trim().slice(0, 200));
  const found = usePortalQuery(getReachChoice, { at: useAt(), search }, { keepPrevious: true }).data?.endpoints ?? [];
  const known = new Map([...found, chosen].map((each) => [idOf(each), each]));
  return (
    <Combobox
      label="Endpoint"
      className="w-96"
      value={idOf(chosen)}
      options={Array.from(known, ([value, { apiId, apiVersion, endpoint }]) => ({
        ...endpointOption(endpoint, `${apiId} ${apiVersion}`),
        value,
      }))}
      onSearch={setTyped}
      onChange={(id) => setUrlParams({ ...paramsOf(known.get(id) ?? chosen), column: null, page: null })}
    />
  );
}

function ColumnPicker({ chosen, column }: { chosen: Chosen; column?: string }) {
  const columns = usePortalQuery(getReachChoice, { at: useAt(), columnsOf: chosen }).data?.columns ?? [];
  const choose = (name: string) =>
    setUrlParams({ ...paramsOf(chosen), column: name === WHOLE ? null : name, page: null });
  const names = [...new Set([...columns, ...(column ? [column] : [])])];
  return (
    <Combobox
      label="Column"
      className="w-52"
      value={column ?? WHOLE}
      options={[{ value: WHOLE, label: 'Any column' }, ...names.map((value) => ({ value, label: value }))]}
      onChange={choose}
      onCreate={choose}
    />
  );
}

function Callers({ chosen, column }: { chosen: Chosen; column?: string }) {
  const { of, table, switcher, reachOf } = useCallers('Roles and groups');
  const asked = { API: () => `${chosen.apiId} ${chosen.apiVersion}`, Endpoint: () => chosen.endpoint };

  function actions(row: CallerRow, revision: number | undefined) {
    const reach = reachOf(row);
    const holders = row.kind === 'anyone' ? [] : [{ dimension: row.kind, name: row.name }];
    return (
      <ButtonLink size="sm" variant="ghost" href={reach || links.simulator({ ...chosen, revision, holders })}>
        {reach ? 'All their access' : 'Simulate'}
      </ButtonLink>
    );
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <EndpointPicker chosen={chosen} />
        <ColumnPicker chosen={chosen} column={column} />
        <ButtonLink variant="ghost" href={links.grid(chosen)}>
          Edit in {chosen.apiId} {chosen.apiVersion}
        </ButtonLink>
        {switcher}
      </div>
      <AnswerTable
        {...table}
        contract={getEndpointCaller}
        input={{ ...chosen, column, of }}
        nobody={`${of === 'people' ? 'No user of this host' : 'No role or group'} can ${column ? 'see this column' : 'call this endpoint'}`}
        rowActions={actions}
        sheet={{
          name: `access-${chosen.apiId}-${chosen.endpoint}-${column ?? ''}`,
          columns: { ...asked, ...(column && { Column: () => column }), ...callerCells },
        }}
      />
    </>
  );
}

/** Who can call an endpoint, or see one of its columns. It opens on the first endpoint. */
export function EndpointView() {
  const [params, at] = [useUrlParams(), useAt()];
  const [apiId, apiVersion, endpoint] = ['api', 'version', 'endpoint'].map((name) => params.get(name));
  const named = apiId && apiVersion && endpoint ? { apiId, apiVersion, endpoint } : undefined;
  const { data, error, refetch } = usePortalQuery(getReachChoice, named ? undefined : { at, search: '' });
  const chosen = named ?? data?.endpoints[0];

  if (chosen) return <Callers chosen={chosen} column={params.get('column') || undefined} />;
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data) return <LoadingState />;
  if (data.revision === null && at !== 'draft') return <Unpublished />;
  return (
    <EmptyState
      icon={Boxes}
      title="This policy has no endpoints"
      action={<ButtonLink href={links.import()}>Import an API</ButtonLink>}
    />
  );
}
