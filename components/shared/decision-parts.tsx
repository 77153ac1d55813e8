import { Ban, Check, TriangleAlert } from 'lucide-react';
import { Badge } from '@/components/ui/badge';
import type { LoggedDecision } from '@/lib/contracts/decisions/log';
import { EndpointKey } from './endpoint-key';

export function VerdictBadge({ allowed, code }: Pick<LoggedDecision, 'allowed' | 'code'>) {
  if (code === 'filter-failed') {
    return (
      <Badge tone="warning" icon={TriangleAlert}>
        Filter failed
      </Badge>
    );
  }
  return (
    <Badge tone={allowed ? 'success' : 'danger'} icon={allowed ? Check : Ban}>
      {allowed ? 'Allowed' : 'Denied'}
    </Badge>
  );
}

/** A key, or for a check its action and type. */
export function DecisionTarget(props: Pick<LoggedDecision, 'apiId' | 'target'> & { resourceId?: string }) {
  const { apiId, target, resourceId } = props;
  if (apiId) return <EndpointKey endpoint={target} />;
  return (
    <span className="inline-block max-w-full truncate align-bottom font-mono text-xs">
      {target} <span className="text-soft">{resourceId}</span>
    </span>
  );
}

export const CallerName = ({ caller }: { caller: string }) =>
  caller || <span className="text-faint">Unnamed caller</span>;

export const policyName = ({ apiId, apiVersion }: Pick<LoggedDecision, 'apiId' | 'apiVersion'>) =>
  apiId ? `${apiId} ${apiVersion}` : 'Resource policy';
