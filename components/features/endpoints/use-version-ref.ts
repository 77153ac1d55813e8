import { useParams } from 'next/navigation';
import { useMemo } from 'react';
import type { VersionRef } from '@/lib/contracts/fields';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { decodedOrSame } from '@/lib/policy/text';

/** The API version that the page's address names. Portal handlers names none, and is about the portal's own. */
export function useVersionRef(): VersionRef {
  const { apiId, apiVersion } = { ...portalApi, ...useParams<VersionRef>() };
  return useMemo(() => ({ apiId: decodedOrSame(apiId), apiVersion: decodedOrSame(apiVersion) }), [apiId, apiVersion]);
}
