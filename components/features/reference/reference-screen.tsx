'use client';

import { useQuery } from '@tanstack/react-query';
import { clsx } from 'clsx';
import { Download } from 'lucide-react';
import { save } from '@/components/shared/download';
import { PageFrame } from '@/components/shared/page-frame';
import { useUrlState } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { SearchInput } from '@/components/ui/input';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { OPENAPI_PATH } from '@/lib/contracts/addresses';
import { pages } from '@/lib/contracts/pages';
import { groupBy } from '@/lib/policy/group-by';
import { OperationView } from './operation-view';
import { type Description, operationsIn } from './operations';

async function fetchDescription(): Promise<Description> {
  const response = await fetch(OPENAPI_PATH);
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return response.json();
}

function Browser({ description }: { description: Description }) {
  const [search, setSearch] = useUrlState('q');
  const [chosen, choose] = useUrlState('operation');
  const all = operationsIn(description);
  const found = all.filter(({ name, summary }) => `${name} ${summary}`.toLowerCase().includes(search.toLowerCase()));
  const shown = found.find(({ name }) => name === chosen) ?? found[0];
  return (
    <div className="flex min-h-0 flex-1">
      <div className="flex w-2/5 max-w-80 shrink-0 flex-col border-r">
        <SearchInput label="Search operations" className="m-3" value={search} onChange={setSearch} />
        <ul aria-label="Operations" className="min-h-0 flex-1 overflow-y-auto px-3 pb-3">
          {[...groupBy(found, ({ name }) => name.slice(0, name.indexOf('/')))].map(([service, operations]) => (
            <li key={service} className="pb-2">
              <h2 className="sticky top-0 bg-surface px-2 py-1 font-semibold text-xs">{service}</h2>
              {operations.map(({ name, summary }) => (
                <button
                  key={name}
                  type="button"
                  title={summary}
                  aria-current={name === shown?.name}
                  className={clsx(
                    'w-full scroll-mt-6 truncate rounded-md px-2 py-1 text-left -outline-offset-2',
                    name === shown?.name ? 'bg-muted font-medium' : 'text-soft hover:text-ink',
                  )}
                  onClick={() => choose(name)}
                >
                  {name.slice(service.length + 1)}
                </button>
              ))}
            </li>
          ))}
        </ul>
      </div>
      <div className="min-w-0 flex-1 overflow-y-auto">
        {shown ? (
          <OperationView operation={shown} />
        ) : (
          <EmptyState title="No operation matches">Try a word such as role, publish or token.</EmptyState>
        )}
      </div>
    </div>
  );
}

export function ReferenceScreen() {
  const { data, error, refetch } = useQuery({ queryKey: [OPENAPI_PATH], queryFn: fetchDescription });
  const download = () => save('lightkeeper.openapi.json', JSON.stringify(data, null, 2), 'application/json');
  const actions = (
    <Button icon={Download} disabled={!data} onClick={download}>
      OpenAPI
    </Button>
  );
  return (
    <PageFrame fill page={pages.reference} actions={actions}>
      {data ? (
        <Browser description={data} />
      ) : error ? (
        <ErrorState error={error} onRetry={refetch} />
      ) : (
        <LoadingState />
      )}
    </PageFrame>
  );
}
