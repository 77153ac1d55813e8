import { skipToken, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { versionsOf } from '@/components/shared/version-picker';
import { call } from '@/lib/client/call';
import { getApi, getFreshApi } from '@/lib/contracts/api';
import type { VersionRef } from '@/lib/contracts/fields';
import { getFreshRevision, getPolicyDocument } from '@/lib/contracts/policy';
import type { Scenario } from './scenario';
import { SHOWS_A_FILTER, showcase } from './showcase';

const MOST_TRIED = 8;

async function candidates({ apiId, revision }: Scenario): Promise<VersionRef[]> {
  if (revision) return (await call(getFreshRevision, { revision })).apis.filter((api) => !apiId || api.apiId === apiId);
  const apis = apiId ? [await call(getFreshApi, { apiId })] : (await call(getApi, {})).items;
  return versionsOf(apis).map(({ apiId, apiVersion }) => ({ apiId, apiVersion }));
}

async function firstWithFilter(scenario: Scenario): Promise<VersionRef | null> {
  const versions = await candidates(scenario);
  for (const version of scenario.apiId ? [] : versions.slice(0, MOST_TRIED)) {
    const { document } = await call(getPolicyDocument, { ...version, revision: scenario.revision });
    if (showcase(document).score >= SHOWS_A_FILTER) return version;
  }
  return versions[0] ?? null;
}

/** The version that the scenario names, or else one that shows a filter at work. Null if there is none at all. */
export function useVersion(scenario: Scenario | undefined) {
  const { apiId, apiVersion, revision } = scenario ?? {};
  const named = useMemo(() => (apiId && apiVersion ? { apiId, apiVersion } : undefined), [apiId, apiVersion]);
  const { data, error, refetch } = useQuery({
    queryKey: ['version to simulate', apiId, revision],
    queryFn: named || !scenario ? skipToken : () => firstWithFilter(scenario),
    gcTime: 0,
    retry: false,
    refetchOnWindowFocus: false,
  });
  return { version: named ?? data, error: named ? null : error, refetch };
}
