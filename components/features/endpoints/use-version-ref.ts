import { useParams } from 'next/navigation';
import { useMemo } from 'react';
import type { VersionRef } from '@/lib/contracts/fields';
import { portalApi } from '@/lib/contracts/registry/portal-api';

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The API version that the page's address names. Portal handlers names none, and is about the portal's own. */
export function useVersionRef(): VersionRef {
  const { apiId, apiVersion } = { ...portalApi, ...useParams<VersionRef>() };
  return useMemo(() => ({ apiId: decoded(apiId), apiVersion: decoded(apiVersion) }), [apiId, apiVersion]);
}
