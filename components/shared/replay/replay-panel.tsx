'use client';

import { Activity } from 'lucide-react';
import { count, listed, numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import type { ReplayResult } from '@/lib/policy/replay/result';
import { FlipTable } from './flip-table';
import { SkipList } from './skip-list';
import { useReplay } from './use-replay';

interface ReplayPanelProps {
  /** The revision to replay against. By default, the draft. */
  revision?: number;
  /** The draft that is being reviewed. */
  digest?: string;
}

/** What a policy would do to the decisions in the log. It starts again when the policy changes. */
export const ReplayPanel = (props: ReplayPanelProps) => <Replay key={`${props.revision} ${props.digest}`} {...props} />;

function headline({ flips, flipped, skipped, examined }: ReplayResult): string {
  if (skipped === examined) return 'No decision could be replayed.';
  const replayed = count(examined - skipped, 'replayed decision');
  if (flipped === 0) return `No change in ${replayed}.`;
  const parts = [
    flips.allow && `${numeral(flips.allow)} would now be allowed`,
    flips.deny && `${numeral(flips.deny)} would now be denied`,
    flips.filter && `${numeral(flips.filter)} would get other rows or columns`,
  ];
  return `Of ${replayed}, ${listed(parts.flatMap((part) => part || []))}.`;
}

function Replay({ revision, digest }: ReplayPanelProps) {
  const { state, result, total = 0, error, pause, resume } = useReplay({ revision, digest });
  if (!result) {
    return error ? <ErrorState error={error} onRetry={resume} /> : <LoadingState label="Replaying the decision log…" />;
  }
  if (result.examined === 0) {
    return (
      <div className="card">
        <EmptyState icon={Activity} title="No decisions to replay">
          Once a gateway or a service reports its decisions, this shows which of them would change.
        </EmptyState>
      </div>
    );
  }
  const ungrouped = result.flipped - result.groups.reduce((sum, group) => sum + group.count, 0);
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex min-h-7 flex-wrap items-center gap-x-3 gap-y-1">
        <p role="status" aria-busy={state === 'running'} className="mr-auto font-medium">
          {headline(result)}
        </p>
        {state !== 'done' && (
          <>
            <span className="text-soft text-xs tabular-nums">
              The newest {numeral(result.examined)} of about {numeral(total)}
            </span>
            <progress aria-label="Replayed" value={result.examined} max={total} className="h-2 w-28 accent-accent" />
            <Button size="sm" onClick={state === 'running' ? pause : resume}>
              {state === 'running' ? 'Pause' : 'Replay older ones'}
            </Button>
          </>
        )}
      </div>
      {error && <Callout tone="danger">{error.message}</Callout>}
      {result.groups.length > 0 && <FlipTable groups={result.groups} revision={revision} />}
      {ungrouped > 0 && (
        <p className="text-soft text-xs">{count(ungrouped, 'more change')} did not fit in this list.</p>
      )}
      {result.skipped > 0 && <SkipList {...result} />}
      {result.alreadyChanged > 0 && (
        <p className="text-soft text-xs">
          An earlier publish already changed the answer to {count(result.alreadyChanged, 'decision')}. This policy keeps
          that answer.
        </p>
      )}
    </div>
  );
}
