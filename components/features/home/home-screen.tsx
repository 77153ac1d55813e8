'use client';

import { Upload } from 'lucide-react';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { usableApis } from '@/components/shared/use-api-links';
import { canSee, useCapabilities } from '@/components/shared/use-capabilities';
import { ButtonLink } from '@/components/ui/button';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getApi } from '@/lib/contracts/api';
import { isPortalError } from '@/lib/contracts/errors';
import { pages } from '@/lib/contracts/pages';
import { Attention } from './attention/attention';
import { DemoTour } from './demo-tour';
import { FirstSteps } from './first-steps';
import { RecentApis } from './recent-apis';
import { TaskLauncher } from './task-launcher';

export function HomeScreen() {
  const capabilities = useCapabilities();
  const newest = usePortalQuery(getApi, { sorting: [{ id: 'updatedAt', desc: true }] });
  // Sorting is refused to a user from whom a filter hides the time.
  const unsorted = usePortalQuery(getApi, isPortalError(newest.error, 'invalid') ? {} : undefined);
  const { data, error, refetch } = unsorted.data ? unsorted : newest;
  const apis = usableApis(data?.items);
  const decidesAccess = canSee(capabilities, pages.access);
  return (
    <PageFrame
      page={pages.home}
      actions={
        <ButtonLink variant="primary" icon={Upload} href={links.import()}>
          Import an API
        </ButtonLink>
      }
    >
      <div className="grid gap-1 pt-1">
        <h2 className="font-semibold text-xl tracking-tight">Who may call each endpoint, and what they get back</h2>
        <p className="text-soft">
          Import an API, grant its endpoints to roles, and narrow the rows and columns each one sees. Try it, then
          publish it and export rule.yml.
        </p>
      </div>
      {error && <ErrorState error={error} onRetry={refetch} />}
      {error && <TaskLauncher />}
      {!error && !data && <LoadingState />}
      {data && (
        <>
          {decidesAccess && <Attention quiet={data.total === 0} />}
          {decidesAccess && capabilities.demo && <DemoTour apis={apis} />}
          {decidesAccess && data.total === 0 && <FirstSteps />}
          <TaskLauncher />
          {apis.length > 0 && <RecentApis apis={apis} />}
        </>
      )}
    </PageFrame>
  );
}
