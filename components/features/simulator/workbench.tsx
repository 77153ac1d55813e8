'use client';

import { Callout } from '@/components/ui/callout';
import type { VersionRef } from '@/lib/contracts/fields';
import { CallerFields } from './caller-fields';
import { OutcomePanel } from './outcome-panel';
import type { Picked } from './picks';
import { RequestFields } from './request-fields';
import { ResponseFields } from './response-fields';
import type { Scenario } from './scenario';
import type { LoadedPolicy } from './use-policy';
import { useSimulation } from './use-simulation';

interface WorkbenchProps {
  scenario: Picked & VersionRef;
  policy: LoadedPolicy;
  onChange: (scenario: Scenario) => void;
}

export function Workbench({ scenario, policy, onChange }: WorkbenchProps) {
  const simulation = useSimulation(scenario, policy, onChange);
  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 max-lg:overflow-y-auto lg:grid-cols-[24rem_minmax(0,1fr)]">
      <div className="relative grid grid-cols-1 content-start gap-5 px-6 py-4 lg:overflow-y-auto lg:border-r">
        {scenario.damaged && (
          <Callout tone="warning" title="Part of this link could not be read">
            It may have been cut short. What was typed into the shared simulation is missing here.
          </Callout>
        )}
        <CallerFields simulation={simulation} />
        <RequestFields simulation={simulation} />
        <ResponseFields simulation={simulation} />
      </div>
      <div className="relative grid grid-cols-1 content-start gap-5 px-6 py-4 lg:overflow-y-auto">
        <OutcomePanel simulation={simulation} />
      </div>
    </div>
  );
}
