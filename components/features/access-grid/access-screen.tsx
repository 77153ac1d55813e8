'use client';

import { Upload, Waypoints } from 'lucide-react';
import { useMemo } from 'react';
import { AddEndpointButton } from '@/components/features/endpoints/add-endpoint-dialog';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { links } from '@/components/shared/links';
import { PageGuard } from '@/components/shared/page-frame';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { pages } from '@/lib/contracts/pages';
import { gridModel } from './model/grid-model';
import { Workspace } from './workspace';

function Access() {
  const version = useVersionRef();
  const { data, error, refetch } = usePortalQuery(getApiEndpointAccessOverview, version);
  const model = useMemo(() => data && gridModel(data), [data]);
  if (!model) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState />;
  if (model.rows.length > 0) return <Workspace model={model} />;
  const actions = (
    <>
      <ButtonLink variant="primary" icon={Upload} href={links.import(version)}>
        Import a specification
      </ButtonLink>
      <AddEndpointButton />
    </>
  );
  return (
    <EmptyState icon={Waypoints} title="This version has no endpoints" action={actions}>
      Import an OpenAPI file, or add an endpoint by hand. Each starts with no access.
    </EmptyState>
  );
}

export const AccessScreen = () => (
  <PageGuard page={pages.access}>
    <Access />
  </PageGuard>
);
