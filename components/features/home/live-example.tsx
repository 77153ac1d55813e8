import { useMemo, useState } from 'react';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { FilteredResponse } from '@/components/shared/filtered-response/filtered-response';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/section';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { usePortalQuery } from '@/lib/client/hooks';
import { getApiEndpointAccessOverview, getApiShapes, getFreshApiEndpoint } from '@/lib/contracts/endpoint';
import type { VersionRef } from '@/lib/contracts/fields';
import { simulate } from '@/lib/contracts/policy';
import { sampleText } from '@/lib/policy/api/sample';
import { holderClaims } from '@/lib/policy/draft/holder-claims';
import { splitKey } from '@/lib/policy/endpoint/key';

const MOST_ROLES = 3;
const STRANGER = 'anyone else';

/** One endpoint of the draft, put to the simulator as each role that it is granted to. */
export function LiveExample({ endpoint, ...version }: VersionRef & { endpoint: string }) {
  const [chosen, setChosen] = useState<string>();
  const overview = usePortalQuery(getApiEndpointAccessOverview, version).data;
  const found = overview?.endpoints.find((candidate) => candidate.endpoint === endpoint);
  const schema = usePortalQuery(getFreshApiEndpoint, found && { ...version, endpointId: found.endpointId }).data;
  const shapes = usePortalQuery(getApiShapes, version).data?.shapes;
  const entry = found?.entry;

  const bodyText = useMemo(() => {
    const conditions = entry?.rows?.flatMap((row) => (row.conditions === 'all' ? [] : row.conditions));
    return schema && shapes && sampleText(schema.response, shapes, { rows: 4, conditions, rowsAt: entry?.rowsAt });
  }, [entry, schema, shapes]);

  // A role with a row filter has the most to show, so it comes first.
  const isFiltered = (role: string) =>
    entry?.rows?.some(({ name, conditions }) => name === role && conditions !== 'all');
  const granted = entry?.grants.role?.names ?? [];
  const roles = [...new Set([...granted.filter(isFiltered), ...granted])].slice(0, MOST_ROLES);
  const role = chosen ?? roles[0] ?? STRANGER;
  const claims =
    overview && holderClaims(role === STRANGER ? [] : [{ dimension: 'role', name: role }], overview.config);
  const question = { request: { ...splitKey(endpoint), claims }, response: { status: 200, bodyText } };
  const outcome = usePortalQuery(simulate, bodyText ? { ...version, ...question } : undefined, {
    keepPrevious: true,
  }).data;

  if (!bodyText || !outcome) return null;
  return (
    <Section
      title={
        <>
          What <EndpointKey endpoint={endpoint} className="px-1" /> gives each caller
        </>
      }
      actions={
        <SegmentedControl
          label="Caller"
          value={role}
          options={[...roles, STRANGER].map((value) => ({ value, label: value }))}
          onChange={setChosen}
        />
      }
    >
      {outcome.allowed && !outcome.filterError ? (
        <FilteredResponse bodyText={bodyText} trace={outcome.trace ?? []} rowsAt={entry?.rowsAt} />
      ) : (
        <Callout tone="warning" title="This caller gets nothing">
          {outcome.reason}
        </Callout>
      )}
    </Section>
  );
}
