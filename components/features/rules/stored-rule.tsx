'use client';

import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { getFreshRule, type RuleRow } from '@/lib/contracts/rule';
import { ruleCrumbs } from './editor-frame';

/** Renders its children once the rule has been read afresh: a form must not start from a cached copy. */
export function StoredRule({ ruleId, children }: { ruleId: string; children: (rule: RuleRow) => ReactNode }) {
  const { data, error, refetch, isFetchedAfterMount } = usePortalQuery(getFreshRule, ruleId ? { ruleId } : undefined);
  if (data && isFetchedAfterMount) return children(data);

  function state() {
    if (ruleId && !error) return <LoadingState />;
    if (error && error.body.statusCode !== 404) return <ErrorState error={error} onRetry={refetch} />;
    return (
      <EmptyState
        icon={SearchX}
        title="There is no such rule"
        action={<ButtonLink href={links.rules}>See the rules</ButtonLink>}
      >
        It may have been deleted from the draft.
      </EmptyState>
    );
  }

  return (
    <PageFrame page={pages.rules} title={ruleId || 'Rule'} crumbs={ruleCrumbs}>
      {state()}
    </PageFrame>
  );
}
