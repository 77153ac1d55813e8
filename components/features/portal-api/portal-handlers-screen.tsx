'use client';

import { FlaskConical, ScanEye } from 'lucide-react';
import { AccessScreen } from '@/components/features/access-grid/access-screen';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { ButtonLink } from '@/components/ui/button';
import { pages } from '@/lib/contracts/pages';
import { portalApi } from '@/lib/contracts/registry/portal-api';

const actions = (
  <>
    <ButtonLink icon={FlaskConical} href={links.simulator(portalApi)}>
      Simulate
    </ButtonLink>
    <ButtonLink icon={ScanEye} href={pages.effectiveAccess.route}>
      {pages.effectiveAccess.title}
    </ButtonLink>
  </>
);

export const PortalHandlersScreen = () => (
  <PageFrame fill page={pages.portalHandlers} actions={actions}>
    <p className="shrink-0 border-b bg-subtle px-6 py-2 text-soft text-xs">
      A grant here adds to what portal roles allow, and takes nothing away: the grid and the simulator show only your
      own policy. A filter binds one handler, so getApi and getFreshApi each need theirs.
    </p>
    <AccessScreen />
  </PageFrame>
);
