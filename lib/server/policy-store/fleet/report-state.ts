import { type InstanceState, instanceStates, reportedFacts } from '@/lib/contracts/fleet/instances';
import { HEARTBEAT_MS } from '@/lib/policy/distribution/pull';
import type { InstanceReport } from '@/lib/server/generated/client';

export const DAY_MS = 24 * 60 * 60 * 1000;

export const ago = (ms: number) => new Date(Date.now() - ms);

/** An instance that was last heard before this has missed three heartbeats. */
export const silentSince = () => ago(3.5 * HEARTBEAT_MS);

/** A report as a page shows it. `wanted` is the revision that its instance should run. */
export function reportRow(
  { apiId, apiVersion, revision, stopped, seenAt, ...row }: InstanceReport,
  wanted: number | null,
) {
  const facts = reportedFacts.parse(JSON.parse(row.facts));
  const holds: Partial<Record<InstanceState, boolean>> = {
    silent: seenAt < silentSince(),
    failing: facts.errors.length > 0 || !facts.rulesLoaded,
    lagging: revision !== wanted,
  };
  const state = stopped ? 'stopped' : (instanceStates.find((state) => holds[state]) ?? 'current');
  return { ...facts, apiId, apiVersion, revision, seenAt: seenAt.toISOString(), state };
}

export const worstOf = (reports: { state: InstanceState }[]) =>
  instanceStates.find((worst) => reports.some(({ state }) => state === worst)) ?? 'never';
