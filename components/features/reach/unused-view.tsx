import { CircleCheck, CircleHelp } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { type Column, DataTable } from '@/components/shared/data-table';
import { DecisionTarget, policyName } from '@/components/shared/decision-parts';
import { links } from '@/components/shared/links';
import { TimeAgo } from '@/components/shared/time-ago';
import { useList } from '@/components/shared/use-list';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { capitalised, count, listed, numeral } from '@/components/shared/words';
import { Button, ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Select } from '@/components/ui/select';
import { EmptyState } from '@/components/ui/states';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import type { OutputOf } from '@/lib/contracts/define';
import { getUnusedGrant, removeUnusedGrant, type UnusedGrant } from '@/lib/contracts/reach/unused';
import { limits } from '@/lib/policy/limits';
import { ExportButton } from './export-button';

const periods = [1, 7, 14, 30, 60, 90, 180, 365];
const MOST_NAMED = 5;

const evidence = ({ doubt, lastUsedAt }: UnusedGrant) => (
  <>
    {lastUsedAt ? (
      <p>
        Last used <TimeAgo at={lastUsedAt} />
      </p>
    ) : (
      <p className="text-soft">No use is logged</p>
    )}
    {doubt && (
      <p className="flex items-start gap-1 text-warning text-xs">
        <CircleHelp role="img" aria-label="Not certain" className="mt-px" /> {doubt}
      </p>
    )}
  </>
);

const columns: Column<UnusedGrant>[] = [
  {
    header: 'Endpoint or permission',
    sortBy: 'target',
    className: 'w-[28%] max-w-0',
    cell: (row) => <DecisionTarget {...row} />,
  },
  { header: 'In', sortBy: 'apiId', className: 'whitespace-nowrap text-soft', cell: policyName },
  { header: 'Granted to', sortBy: 'label', cell: ({ label }) => capitalised(label) },
  { header: 'Evidence', sortBy: 'doubt', cell: evidence },
];

function Gaps({ days, logEnabled, retentionDays, silent }: OutputOf<typeof getUnusedGrant> & { days: number }) {
  const named =
    silent.length > MOST_NAMED ? [...silent.slice(0, MOST_NAMED), `${silent.length - MOST_NAMED} more`] : silent;
  const gaps = [
    !logEnabled && 'The decision log is switched off.',
    retentionDays < days && `The log keeps only ${count(retentionDays, 'day')}.`,
    silent.length > 0 &&
      `It has no decision in this period for ${listed(named, 'or')}, so those grants are not listed.`,
  ].filter(Boolean);
  if (gaps.length === 0) return null;
  const action = (
    <ButtonLink size="sm" href={links.decisions()}>
      Open the log
    </ButtonLink>
  );
  return (
    <Callout tone="warning" title="The log does not cover everything" action={action}>
      {gaps.join(' ')}
    </Callout>
  );
}

function RemoveButton({ grant, days }: { grant: UnusedGrant; days: number }) {
  const remove = usePortalCommand(removeUnusedGrant);
  // The row is gone by the time the command settles, so the promise tells the outcome, and no callback of the hook.
  const start = () =>
    remove.mutateAsync({ days, grantIds: [grant.grantId] }).then(
      () => toast.success('Removed from the draft'),
      (error: Error) => toast.error(error.message),
    );
  return (
    <Button size="sm" busy={remove.isPending} aria-label={`Remove ${grant.label} from ${grant.target}`} onClick={start}>
      Remove
    </Button>
  );
}

function RemoveCertain({ days, globalFilter, onClose }: { days: number; globalFilter: string; onClose: () => void }) {
  const { data } = usePortalQuery(getUnusedGrant, { days, globalFilter, certain: true });
  if (!data) return null;
  const grants = count(data.items.length, 'grant');
  const rest = data.total - data.items.length;
  return (
    <ConfirmCommand
      contract={removeUnusedGrant}
      input={{ days, grantIds: data.items.map(({ grantId }) => grantId) }}
      title={`Remove ${grants} from the draft?`}
      description={`The log shows no use of them in ${count(days, 'day')}. Nobody loses access until you publish.${rest > 0 ? ` ${count(rest, 'more', 'more')} will be left for another round.` : ''}`}
      confirmLabel="Remove"
      done={`Removed ${grants} from the draft`}
      onClose={onClose}
    />
  );
}

export function UnusedView() {
  const days = Number(
    useUrlParams()
      .get('days')
      ?.match(/^[1-9]\d{0,3}$/)?.[0] ?? 30,
  );
  const [confirming, setConfirming] = useState(false);
  const { query, searched } = useList(
    getUnusedGrant,
    { days },
    columns.flatMap(({ sortBy }) => sortBy ?? []),
  );
  const { data } = query;
  const cells = {
    In: policyName,
    'Endpoint or permission': ({ target }: UnusedGrant) => target,
    'Granted to': ({ label }: UnusedGrant) => label,
    'Days unused': () => `${days}`,
    'Last used (UTC)': ({ lastUsedAt }: UnusedGrant) => lastUsedAt?.slice(0, 19).replace('T', ' ') ?? '',
    Doubt: ({ doubt }: UnusedGrant) => doubt,
  };
  return (
    <>
      {data && <Gaps {...data} days={days} />}
      <DataTable
        contract={getUnusedGrant}
        input={{ days }}
        noun="unused grants"
        columns={columns}
        rowKey={({ grantId }) => grantId}
        rowActions={(grant) => <RemoveButton grant={grant} days={days} />}
        empty={<EmptyState icon={CircleCheck} title="The log shows no unused grant" />}
        toolbar={
          <>
            <Select
              aria-label="Period"
              value={`${days}`}
              options={[...new Set([...periods, days])].map((each) => ({
                value: `${each}`,
                label: `Unused for ${count(each, 'day')}`,
              }))}
              onChange={(value) => setUrlParams({ days: value, page: null })}
            />
            <span className="flex-1" />
            {data && data.certain > 0 && (
              <Button onClick={() => setConfirming(true)}>
                Remove {data.certain > limits.pageSize && `${numeral(limits.pageSize)} of `}the{' '}
                {count(data.certain, 'certain one')}
              </Button>
            )}
            <ExportButton
              contract={getUnusedGrant}
              input={{ days }}
              sheet={{ name: 'unused-grants', columns: cells }}
            />
          </>
        }
      />
      <p className="text-faint text-xs">
        Only decisions that reach this portal count: a gateway that runs exported files reports none. Removing a grant
        changes the draft, and nobody loses access until you publish.
      </p>
      {confirming && <RemoveCertain days={days} globalFilter={searched} onClose={() => setConfirming(false)} />}
    </>
  );
}
