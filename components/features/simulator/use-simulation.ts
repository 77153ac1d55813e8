import { useMemo } from 'react';
import type { VersionRef } from '@/lib/contracts/fields';
import type { Edits, Form } from './form';
import { jsonText } from './form-of-question';
import { heldBy, type Picked, toolsOf } from './picks';
import { readForm } from './question-of-form';
import type { Scenario } from './scenario';
import { startOf, withAsked } from './starting-form';
import { type LoadedPolicy, useSubject } from './use-policy';

export type Simulation = ReturnType<typeof useSimulation>;

/** The form that a scenario amounts to, the question that it asks, and the ways to change it. */
export function useSimulation(
  scenario: Picked & VersionRef,
  policy: LoadedPolicy,
  onChange: (scenario: Scenario) => void,
) {
  const { apiId, apiVersion, endpoint, holders, edits } = scenario;
  const { subject, loading } = useSubject({ apiId, apiVersion }, policy, endpoint);
  const start = useMemo(
    () => startOf(subject, heldBy(holders, policy.users), policy.document),
    [subject, holders, policy],
  );
  const tools = useMemo(() => toolsOf(policy), [policy]);
  const form = useMemo((): Form => {
    const claims = jsonText(withAsked(start.claims, start.asked, edits.claimValues));
    return { ...start.form, claims, tools, ...edits };
  }, [start, tools, edits]);
  const reading = useMemo(() => readForm(form), [form]);

  return {
    scenario,
    policy,
    subject,
    loading,
    asked: start.asked,
    tools,
    form,
    ...reading,
    pick: (picks: Partial<Scenario>) => onChange({ ...scenario, damaged: false, ...picks }),
    /** An undefined value takes an edit back. */
    edit(changes: Edits) {
      const kept = Object.entries({ ...edits, ...changes }).filter(([, value]) => value !== undefined);
      onChange({ ...scenario, damaged: false, edits: Object.fromEntries(kept) });
    },
  };
}

/** The edits that describe the caller, which outlive a change of endpoint. */
export const callerEdits = ({ claims, claimValues, headers }: Edits): Edits => ({
  ...(claims !== undefined && { claims }),
  ...(claimValues && { claimValues }),
  ...(headers && { headers }),
});
