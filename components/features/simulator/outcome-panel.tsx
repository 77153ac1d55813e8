'use client';

import { PencilLine } from 'lucide-react';
import { FindingsList } from '@/components/shared/findings-list';
import { SaveTestButton } from '@/components/shared/save-test-button';
import { listed } from '@/components/shared/words';
import { Section } from '@/components/ui/section';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { holdersOf, sameHolder } from '@/lib/policy/draft/holders';
import { questionIn } from '@/lib/policy/saved-tests/question';
import { Before } from './before';
import { heldBy } from './picks';
import { Filtering, Received } from './response-view';
import { TraceSteps } from './trace-steps';
import { useOutcome } from './use-outcome';
import type { Simulation } from './use-simulation';
import { VerdictBanner } from './verdict-banner';

export function OutcomePanel({ simulation }: { simulation: Simulation }) {
  const { scenario, policy, question, unreadable, loading } = simulation;
  const { apiId, apiVersion, revision, against } = scenario;
  const { answer, error, current, retry } = useOutcome(
    question && !loading ? { apiId, apiVersion, revision, ...question } : undefined,
  );

  if (!question) {
    return (
      <EmptyState icon={PencilLine} title={`Mend the ${listed(unreadable)} to see a verdict`}>
        The error is marked in the form.
      </EmptyState>
    );
  }
  if (error) {
    return (
      <>
        <ErrorState title="This could not be simulated" error={error} onRetry={retry} />
        <FindingsList findings={error.body.findings ?? []} />
      </>
    );
  }
  if (!answer) return <LoadingState label="Running…" />;

  const { trace = [], endpoint } = answer.outcome;
  const entry = endpoint === undefined ? undefined : policy.entryOf(endpoint);
  const held = scenario.edits.claims === undefined ? heldBy(scenario.holders, policy.users) : [];
  const holder = held.find((one) => entry && holdersOf(entry).some((named) => sameHolder(named, one))) ?? held[0];
  return (
    <>
      {against && <Before simulation={simulation} revision={against} />}
      <VerdictBanner answer={answer} current={current} prefix={against ? 'After · ' : ''}>
        <SaveTestButton
          version={{ apiId, apiVersion }}
          question={questionIn(answer.asked)}
          outcome={answer.outcome}
          disabled={!current}
        />
      </VerdictBanner>
      <div aria-busy={!current} className="grid grid-cols-1 gap-5 transition-opacity aria-busy:opacity-40">
        <Filtering answer={answer} entry={entry} rules={policy.document.rules} />
        {trace.length > 0 && (
          <Section title="How it was decided">
            <TraceSteps
              trace={trace}
              rules={policy.document.rules}
              draft={revision ? undefined : { apiId, apiVersion }}
              holder={holder}
            />
          </Section>
        )}
        <Received outcome={answer.outcome} />
      </div>
    </>
  );
}
