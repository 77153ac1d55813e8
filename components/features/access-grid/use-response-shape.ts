import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { usePortalQuery } from '@/lib/client/hooks';
import { getApiShapes, getFreshApiEndpoint } from '@/lib/contracts/endpoint';
import type { Shape } from '@/lib/policy/api/types';

const noShapes: Shape[] = [];

/** The schema of an endpoint's response, if it has one. */
export function useResponseShape(endpointId: string) {
  const version = useVersionRef();
  const endpoint = usePortalQuery(getFreshApiEndpoint, { ...version, endpointId });
  const shared = usePortalQuery(getApiShapes, version);
  return {
    shape: shared.data && endpoint.data?.response,
    shapes: shared.data?.shapes ?? noShapes,
    loading: endpoint.isPending || shared.isPending,
    error: endpoint.error ?? shared.error,
  };
}
