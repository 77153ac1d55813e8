'use client';

import { FlaskConical, Link2, SearchX } from 'lucide-react';
import { useEffect, useMemo } from 'react';
import { links } from '@/components/shared/links';
import { PageFrame, PageGuard } from '@/components/shared/page-frame';
import { RevisionPicker } from '@/components/shared/revision-picker';
import { VersionPicker } from '@/components/shared/version-picker';
import { ButtonLink } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { isPortalError } from '@/lib/contracts/errors';
import { pages } from '@/lib/contracts/pages';
import { getFreshRevision } from '@/lib/contracts/policy';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { withPicks } from './picks';
import { addressOf } from './scenario';
import { usePolicy } from './use-policy';
import { useScenario } from './use-scenario';
import { useVersion } from './use-version';
import { Workbench } from './workbench';

export function SimulatorScreen() {
  return (
    <PageGuard page={pages.simulator}>
      <Simulator />
    </PageGuard>
  );
}

function Simulator() {
  const { scenario, setScenario, showAddress } = useScenario();
  const revision = scenario?.revision;
  const { version, ...search } = useVersion(scenario);
  const { policy, ...read } = usePolicy(version ?? undefined, revision);
  const inRevision = usePortalQuery(getFreshRevision, revision ? { revision, since: revision } : undefined).data?.apis;
  const picked = useMemo(
    () => scenario && version && policy && { ...withPicks(scenario, policy), ...version },
    [scenario, version, policy],
  );
  const shown = picked ?? scenario;
  const address = shown && addressOf(shown);

  useEffect(() => {
    if (address && !shown.damaged) showAddress(address);
  }, [address, shown, showAddress]);

  function body() {
    const failed = [search, read].find(({ error }) => error);
    if (picked && policy) return <Workbench scenario={picked} policy={policy} onChange={setScenario} />;
    if (failed?.error && isPortalError(failed.error, 'notFound')) {
      return (
        <EmptyState icon={SearchX} title="Choose another API or revision">
          {failed.error.message}
        </EmptyState>
      );
    }
    if (failed?.error) return <ErrorState error={failed.error} onRetry={failed.refetch} />;
    if (version !== null) return <LoadingState />;
    const action = <ButtonLink href={links.import()}>Import an API</ButtonLink>;
    return (
      <EmptyState icon={FlaskConical} title="Nothing to simulate yet" action={action}>
        Import an API, then try requests against its policy here.
      </EmptyState>
    );
  }

  const actions = shown && (
    <>
      <VersionPicker
        label="API"
        className="w-52"
        value={version ?? undefined}
        also={inRevision ?? [portalApi]}
        onChange={(next) => setScenario({ ...next, revision, edits: {} })}
      />
      <RevisionPicker
        label="Draft or revision"
        className="w-52"
        value={revision}
        onChange={(next) => setScenario({ ...shown, revision: next })}
      />
      <ButtonLink variant="ghost" href={links.tester()} className="max-xl:hidden">
        Test resource policy
      </ButtonLink>
      <CopyButton size="md" icon={Link2} label="Copy link" text={() => window.location.origin + address} />
    </>
  );

  return (
    <PageFrame fill page={pages.simulator} actions={actions}>
      {body()}
    </PageFrame>
  );
}
