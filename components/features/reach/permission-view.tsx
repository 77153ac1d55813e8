import { KeyRound } from 'lucide-react';
import { links } from '@/components/shared/links';
import { useDebounced } from '@/components/shared/use-debounced';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { ButtonLink } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Input } from '@/components/ui/input';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { type CallerRow, getPermissionHolder, getReachChoice } from '@/lib/contracts/reach/review';
import type { Target } from '@/lib/policy/reach/targets';
import { AnswerTable, Unpublished } from './answer-table';
import { callerCells, useCallers } from './callers';
import { useAt } from './use-at';

type Choice = Target & { permission?: string };

const idOf = ({ resourceType, action }: Target) => JSON.stringify([resourceType, action]);

function Holders({ chosen, choices }: { chosen: Choice; choices: readonly Choice[] }) {
  const { of, table, switcher, reachOf } = useCallers('Roles');
  const typed = useUrlParams().get('resource') ?? '';
  const resourceId = useDebounced(typed.trim()) || undefined;
  const known = new Map([chosen, ...choices].map((each) => [idOf(each), each]));
  const { resourceType, action } = chosen;
  const choose = ({ resourceType: type, action: name }: Target, resource: string) =>
    setUrlParams({ type, action: name, resource, page: null });

  function actions(row: CallerRow, revision: number | undefined) {
    const reach = reachOf(row);
    const subject =
      row.kind === 'subject'
        ? { type: row.subjectType, id: row.name }
        : { id: 'someone', roles: row.name ? [row.name] : [] };
    const check = { subject, action, resource: { type: resourceType, id: resourceId } };
    return (
      <ButtonLink size="sm" variant="ghost" href={reach || links.tester({ check, revision })}>
        {reach ? 'All their access' : 'Test'}
      </ButtonLink>
    );
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <Combobox
          label="Permission"
          className="w-72"
          value={idOf(chosen)}
          options={Array.from(known, ([value, each]) => {
            const words = `${each.action} ${each.resourceType}`;
            return { value, label: each.permission ?? words, hint: words };
          })}
          onChange={(id) => choose(known.get(id) ?? chosen, '')}
        />
        <div className="w-72">
          <Input
            aria-label="Resource id"
            className="w-full"
            placeholder={`On every ${resourceType}, or type an id`}
            value={typed}
            onChange={(event) => choose(chosen, event.target.value)}
          />
        </div>
        {switcher}
      </div>
      <AnswerTable
        {...table}
        contract={getPermissionHolder}
        input={{ resourceType, action, resourceId, of }}
        noun="holders"
        withResponse={false}
        nobody={`${of === 'people' ? 'Nobody' : 'No role'} has this permission`}
        rowActions={actions}
        sheet={{
          name: `access-${action}-${resourceType}`,
          columns: { Action: () => action, Type: () => resourceType, Resource: () => resourceId ?? '', ...callerCells },
        }}
      />
    </>
  );
}

/** Who holds a permission of the resource policy. It opens on the first. */
export function PermissionView() {
  const [params, at] = [useUrlParams(), useAt()];
  const [resourceType, action] = [params.get('type'), params.get('action')];
  const { data, error, refetch } = usePortalQuery(getReachChoice, { at, search: '' }, { keepPrevious: true });
  const chosen = resourceType && action ? { resourceType, action } : data?.permissions[0];

  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data) return <LoadingState />;
  if (chosen) return <Holders chosen={chosen} choices={data.permissions} />;
  if (data.revision === null && at !== 'draft') return <Unpublished />;
  return (
    <EmptyState
      icon={KeyRound}
      title="This policy names no permissions"
      action={<ButtonLink href={links.resourcePolicy}>Open the resource policy</ButtonLink>}
    />
  );
}
