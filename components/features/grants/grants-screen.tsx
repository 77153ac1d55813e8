'use client';

import { Hourglass } from 'lucide-react';
import { useState } from 'react';
import { DataTable } from '@/components/shared/data-table';
import { PageFrame } from '@/components/shared/page-frame';
import { useCan } from '@/components/shared/use-capabilities';
import { setUrlParams, useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { Button } from '@/components/ui/button';
import { Dialog } from '@/components/ui/dialog';
import { EmptyState, ErrorState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { toast } from '@/components/ui/toast';
import { usePortalQuery } from '@/lib/client/hooks';
import { sentence } from '@/lib/contracts/events/names';
import {
  createTemporaryGrant,
  type GrantRow,
  type GrantView,
  getTemporaryGrant,
  getTemporaryGrantOverview,
  grantOrigins,
  grantViews,
} from '@/lib/contracts/grants/grants';
import { describeGiven } from '@/lib/contracts/grants/words';
import { pages } from '@/lib/contracts/pages';
import { ActionDialog, type GrantAction } from './action-dialog';
import { columnsFor, timeText } from './columns';
import { GrantDialog } from './grant-dialog';

const empties: Record<GrantView, [title: string, text: string]> = {
  active: ['Nothing is active', 'Request access for a task, or delegate your own while you are away.'],
  upcoming: ['Nothing is upcoming', 'A grant with a later start waits here.'],
  requested: ['No request is waiting', 'A request stays here until it is answered or its end passes.'],
  ended: ['Nothing has ended', 'What has expired, or was revoked, declined or withdrawn, is kept here.'],
};

function outcomeOf(grant: GrantRow): string {
  const { state, email, startTs, endTs } = grant;
  const given = describeGiven(grant);
  if (state === 'active') return `${email} has ${given} until ${timeText(endTs)}.`;
  if (state === 'upcoming') return `${email} gets ${given} on ${timeText(startTs)}.`;
  return `The ${given} for ${email} is ${state === 'requested' ? 'waiting for approval' : state}.`;
}

export function GrantsScreen() {
  const [view] = useUrlChoice('view', grantViews);
  const [opened, open] = useUrlState('new');
  const [acting, setActing] = useState<{ action: GrantAction; grant: GrantRow }>();
  const { data: overview, error, refetch } = usePortalQuery(getTemporaryGrantOverview, {});
  const isAdmin = useCan(createTemporaryGrant);
  const origin = grantOrigins.find((each) => each === opened && (isAdmin || each !== 'grant'));
  const show = (next: string) =>
    setUrlParams({ view: next === 'active' ? null : next, page: null, sort: null, new: null });

  function dialog() {
    if (!origin || !(overview || error)) return null;
    const onClose = () => open('');
    const choices = overview?.[origin === 'delegation' ? 'delegable' : 'grantable'] ?? {};
    if (overview && Object.values(choices).flat().length > 0) {
      const onDone = (grant: GrantRow) => {
        toast.success(outcomeOf(grant));
        show(grantViews.find((each) => each === grant.state) ?? view);
      };
      return <GrantDialog origin={origin} overview={overview} onDone={onDone} onClose={onClose} />;
    }
    const why =
      origin === 'delegation'
        ? 'You can delegate a role, group or position that you are a member of, or a permission of such a role. You have none.'
        : 'This host has no roles, groups, positions or published permissions yet.';
    return (
      <Dialog title="Nothing to choose from" description={!error && why} onClose={onClose}>
        {error && <ErrorState error={error} onRetry={refetch} />}
      </Dialog>
    );
  }

  return (
    <PageFrame
      page={pages.grants}
      description={
        isAdmin
          ? 'A role, group, position or permission that someone has for a time. It needs no publish, and ends by itself.'
          : 'Access that you have for a time, have asked for, or have delegated. It ends by itself.'
      }
      actions={
        <>
          <Button onClick={() => open('delegation')}>Delegate</Button>
          <Button variant={isAdmin ? 'secondary' : 'primary'} onClick={() => open('request')}>
            Request access
          </Button>
          {isAdmin && (
            <Button variant="primary" onClick={() => open('grant')}>
              Grant access
            </Button>
          )}
        </>
      }
    >
      <Tabs
        label="Grants by status"
        value={view}
        tabs={grantViews.map((value) => ({ value, label: sentence([value]), count: overview?.counts[value] }))}
        onChange={show}
      >
        <DataTable
          key={view}
          contract={getTemporaryGrant}
          input={{ view }}
          noun="grants"
          rowKey={({ grantId }) => grantId}
          columns={columnsFor(view, overview?.approvalRequired ?? false)}
          rowActions={(grant) =>
            grant.actions.map((action) => (
              <Button
                key={action}
                size="sm"
                variant={action === 'approve' ? 'secondary' : 'ghost'}
                onClick={() => setActing({ action, grant })}
              >
                {sentence([action])}
              </Button>
            ))
          }
          empty={
            <EmptyState icon={Hourglass} title={empties[view][0]}>
              {empties[view][1]}
            </EmptyState>
          }
        />
      </Tabs>
      {dialog()}
      {acting && (
        <ActionDialog
          {...acting}
          onClose={() => setActing(undefined)}
          onDone={(grant) => {
            toast.success(outcomeOf(grant));
            setActing(undefined);
          }}
        />
      )}
    </PageFrame>
  );
}
