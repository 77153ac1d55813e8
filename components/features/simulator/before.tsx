import { Callout } from '@/components/ui/callout';
import { LoadingState } from '@/components/ui/states';
import { Filtering } from './response-view';
import { useOutcome } from './use-outcome';
import { usePolicy } from './use-policy';
import type { Simulation } from './use-simulation';
import { VerdictBanner } from './verdict-banner';

/** The same question, put to the revision that a change starts from. */
export function Before({ simulation, revision }: { simulation: Simulation; revision: number }) {
  const { scenario, question, loading } = simulation;
  const { apiId, apiVersion } = scenario;
  const { policy } = usePolicy({ apiId, apiVersion }, revision);
  const { answer, error, current } = useOutcome(
    question && !loading ? { apiId, apiVersion, revision, ...question } : undefined,
  );
  if (error) {
    const absent = error.body.statusCode === 404;
    return (
      <Callout tone={absent ? 'neutral' : 'danger'} title={`Before, in revision ${revision}`}>
        {absent ? 'This API was not published, so its gateways refused every request.' : error.message}
      </Callout>
    );
  }
  if (!answer) return <LoadingState label={`Asking revision ${revision}…`} />;
  const { endpoint } = answer.outcome;
  return (
    <section aria-label="Before the change" className="grid grid-cols-1 gap-3 border-b pb-5">
      <VerdictBanner label="Before" prefix="Before · " answer={answer} current={current} />
      {policy && (
        <Filtering
          title="What the filters did before"
          answer={answer}
          entry={endpoint === undefined ? undefined : policy.entryOf(endpoint)}
          rules={policy.document.rules}
        />
      )}
    </section>
  );
}
