'use client';

import { useMemo } from 'react';
import { byPath, endpointOption } from '@/components/shared/endpoint-option';
import { Combobox } from '@/components/ui/combobox';
import { callerEdits, type Simulation } from './use-simulation';

// No key starts with a space.
const otherRequest = { value: ' other', label: 'Another request', hint: 'Type any method and path' };
const toolList = { value: ' tools', label: 'The list of tools', hint: 'tools/list' };

export function EndpointPicker({ simulation }: { simulation: Simulation }) {
  const { scenario, policy, form, tools, pick } = simulation;
  const { endpoint } = scenario;
  const known = useMemo(
    () => policy.endpoints.map(({ key, summary }) => endpointOption(key, summary)).sort(byPath),
    [policy],
  );
  const unknown = endpoint && !known.some(({ value }) => value === endpoint) ? [endpointOption(endpoint)] : [];
  const listing = form.kind === 'tools';

  function choose(value: string) {
    const edits = callerEdits(scenario.edits);
    if (value === toolList.value) return pick({ endpoint: undefined, edits: { ...edits, kind: 'tools' } });
    if (value !== otherRequest.value) return pick({ endpoint: value, edits });
    const { method, path, response } = form;
    pick({ endpoint: undefined, edits: { ...edits, kind: 'http', method, path, response } });
  }

  return (
    <Combobox
      label="Endpoint"
      value={listing ? toolList.value : (endpoint ?? otherRequest.value)}
      options={[...(listing || tools.length > 0 ? [toolList] : []), otherRequest, ...unknown, ...known]}
      onChange={choose}
    />
  );
}
