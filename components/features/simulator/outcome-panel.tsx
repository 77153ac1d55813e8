'use client';

import { clsx } from 'clsx';
import { Ban, CircleCheck, EyeOff, Funnel, LoaderCircle, PencilLine } from 'lucide-react';
import { FindingsList } from '@/components/shared/findings-list';
import { listed } from '@/components/shared/words';
import { Section } from '@/components/ui/section';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { holdersOf, sameHolder } from '@/lib/policy/draft/holders';
import { heldBy } from './picks';
import { Filtering, Received } from './response-view';
import { TraceSteps } from './trace-steps';
import { type Answer, useOutcome } from './use-outcome';
import type { Simulation } from './use-simulation';
import { verdictOf } from './verdict';

const looks = {
  allowed: { Icon: CircleCheck, box: 'border-success/25 bg-success-soft', mark: 'text-success' },
  filtered: { Icon: Funnel, box: 'border-accent/25 bg-accent-soft', mark: 'text-accent-text' },
  withheld: { Icon: EyeOff, box: 'border-warning/25 bg-warning-soft', mark: 'text-warning' },
  denied: { Icon: Ban, box: 'border-danger/25 bg-danger-soft', mark: 'text-danger' },
  running: { Icon: LoaderCircle, box: 'bg-subtle', mark: 'text-soft' },
};

export function OutcomePanel({ simulation }: { simulation: Simulation }) {
  const { scenario, policy, question, unreadable, loading } = simulation;
  const { apiId, apiVersion, revision } = scenario;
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
      <VerdictBanner answer={answer} current={current} />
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

function VerdictBanner({ answer: { asked, outcome }, current }: { answer: Answer; current: boolean }) {
  const { kind, title, reason, effect } = verdictOf(asked, outcome);
  const { Icon, box, mark } = looks[current ? kind : 'running'];
  return (
    <div
      role="status"
      aria-label="Verdict"
      className={clsx('flex gap-2.5 rounded-lg border px-4 py-3 transition-colors', box)}
    >
      <Icon className={clsx('mt-0.5 size-4.5', mark, !current && 'animate-spin')} />
      <div className="wrap-anywhere min-w-0 flex-1">
        <p className={clsx('font-semibold text-base', mark)}>{current ? title : 'Running…'}</p>
        {/* Hidden, not removed, so that the page does not jump with each keystroke. */}
        <p className={clsx(!current && 'invisible')}>
          {reason} <span className="text-soft">{effect}</span>
        </p>
      </div>
      <span className="shrink-0 text-soft text-xs leading-5.5">
        {current && (asked.revision ? `Revision ${asked.revision}` : 'Draft')}
      </span>
    </div>
  );
}
