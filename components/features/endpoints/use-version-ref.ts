import { useParams } from 'next/navigation';
import { useMemo } from 'react';
import type { VersionRef } from '@/lib/contracts/fields';

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** The API version that the page's address names. */
export function useVersionRef(): VersionRef {
  const { apiId, apiVersion } = useParams<VersionRef>();
  return useMemo(() => ({ apiId: decoded(apiId), apiVersion: decoded(apiVersion) }), [apiId, apiVersion]);
}
