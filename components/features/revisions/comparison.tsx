import { revisionFromParam } from '@/components/shared/revision-param';
import { RevisionPicker } from '@/components/shared/revision-picker';
import { useCan } from '@/components/shared/use-capabilities';
import { useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { Section } from '@/components/ui/section';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { usePortalQuery } from '@/lib/client/hooks';
import { getFreshRevision } from '@/lib/contracts/policy';
import { getPolicyDiff } from '@/lib/contracts/review/pending';
import { FileDiff } from './file-diff';
import { type Compared, ImpactView } from './impact-view';

const tabs = [
  { value: 'impact', label: 'Impact' },
  { value: 'yaml', label: 'YAML' },
] as const;

function RevisionImpact(compared: Required<Compared>) {
  const { data, error, refetch } = usePortalQuery(getFreshRevision, compared);
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState label="Comparing…" />;
  return <ImpactView changes={data.changes} people={data.people} {...compared} />;
}

/** A revision beside any other. By default, the one before it. */
export function Comparison({ revision }: { revision: number }) {
  const [param, setParam] = useUrlState('since');
  const [tab, setTab] = useUrlChoice('tab', ['impact', 'yaml']);
  const since = revisionFromParam(param) ?? revision - 1;
  const picker = (
    <RevisionPicker
      withDraft={false}
      label="Compare with"
      placeholder="Compare with…"
      className="w-52"
      value={since || undefined}
      onChange={(next) => setParam(`${next ?? ''}`)}
    />
  );
  return (
    <Section title={since ? `Changes from revision ${since}` : 'What it holds'} actions={picker}>
      <Tabs label="Comparison" value={tab} tabs={useCan(getPolicyDiff) ? tabs : tabs.slice(0, 1)} onChange={setTab}>
        {tab === 'yaml' ? (
          <FileDiff since={since} revision={revision} />
        ) : (
          <RevisionImpact since={since} revision={revision} />
        )}
      </Tabs>
    </Section>
  );
}
