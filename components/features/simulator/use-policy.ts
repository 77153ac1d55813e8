import { useMemo } from 'react';
import { usePortalQuery } from '@/lib/client/hooks';
import { getApiEndpointAccessOverview, getApiShapes, getFreshApiEndpoint } from '@/lib/contracts/endpoint';
import type { VersionRef } from '@/lib/contracts/fields';
import { getPolicyDocument } from '@/lib/contracts/policy';
import { listUserByHostId } from '@/lib/contracts/user';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { keyShape } from '@/lib/policy/endpoint/key';
import type { Subject } from './starting-form';

interface KnownEndpoint {
  key: string;
  /** Absent where only a revision has it. */
  endpointId?: string;
  summary?: string;
}

export type LoadedPolicy = NonNullable<ReturnType<typeof usePolicy>['policy']>;

function entryFinder(document: PolicyDocument): (key: string) => EndpointEntry | undefined {
  const coverageOf = createCoverage(document);
  const entries = new Map(document.endpoints.map((entry) => [entry.key, entry]));
  return (key) => {
    const coverage = coverageOf(key);
    return entries.get(coverage.by === 'key' ? coverage.key : key);
  };
}

/** The draft or a revision. Schemas and summaries come from the draft, which may no longer have the API. */
export function usePolicy(version: VersionRef | undefined, revision: number | undefined) {
  const read = usePortalQuery(getPolicyDocument, version && { ...version, revision });
  const overview = usePortalQuery(getApiEndpointAccessOverview, version);
  const users = usePortalQuery(listUserByHostId, {});
  const document = read.data?.document;
  const waiting = overview.isPending || users.isPending;

  const policy = useMemo(() => {
    if (!document || waiting) return undefined;
    const drafted = overview.data?.endpoints ?? [];
    const byShape = new Map(drafted.map((row) => [keyShape(row.endpoint), row]));
    const listed = document.endpoints.map(({ key }) => key);
    const inDocument = new Set(listed.map(keyShape));
    const unlisted = drafted.map((row) => row.endpoint).filter((key) => !inDocument.has(keyShape(key)));
    const endpoints = [...listed, ...unlisted].map((key): KnownEndpoint => {
      const row = byShape.get(keyShape(key));
      return { key, endpointId: row?.endpointId, summary: row?.retired ? 'Retired' : row?.endpointDesc };
    });
    return { document, endpoints, entryOf: entryFinder(document), users: users.data?.items ?? [] };
  }, [document, waiting, overview.data, users.data]);

  return { policy, error: read.error, refetch: read.refetch };
}

/** The endpoint with its schemas. It is `loading` until they are known. */
export function useSubject(version: VersionRef, policy: LoadedPolicy, key: string | undefined) {
  const endpointId = policy.endpoints.find((known) => known.key === key)?.endpointId;
  const detail = usePortalQuery(getFreshApiEndpoint, endpointId ? { ...version, endpointId } : undefined);
  const shared = usePortalQuery(getApiShapes, endpointId ? version : undefined);
  const loading = detail.isLoading || shared.isLoading;
  const subject = useMemo((): Subject | undefined => {
    if (key === undefined) return undefined;
    const { request, response } = (shared.data && detail.data) ?? {};
    return { key, entry: policy.entryOf(key), request, response, shapes: shared.data?.shapes ?? [] };
  }, [key, policy, detail.data, shared.data]);
  return { subject, loading };
}
