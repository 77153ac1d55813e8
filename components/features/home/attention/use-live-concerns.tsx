import { Ban, History } from 'lucide-react';
import { useState } from 'react';
import { CallerName, DecisionTarget } from '@/components/shared/decision-parts';
import { links } from '@/components/shared/links';
import { TimeAgo } from '@/components/shared/time-ago';
import { usePortalQuery } from '@/lib/client/hooks';
import { getDecision, getDecisionSettings } from '@/lib/contracts/decisions/log';
import { getInstanceStatus, type InstanceStatus } from '@/lib/contracts/fleet/instances';
import { pages } from '@/lib/contracts/pages';
import { type Concern, FIRST_SHOWN } from './card';

const DAY_MS = 86_400_000;

export function useDenials(): Concern {
  const [from] = useState(() => new Date(Date.now() - DAY_MS).toISOString());
  const { data, error } = usePortalQuery(getDecision, { allowed: false, from, limit: 50 });
  const logging = usePortalQuery(getDecisionSettings, {}).data?.enabled ?? true;
  // One caller who keeps trying would otherwise fill the card.
  const distinct = (data?.items ?? []).filter(
    (one, at, all) => at === all.findIndex(({ caller, target }) => caller === one.caller && target === one.target),
  );
  return {
    title: 'Denied in the last day',
    icon: Ban,
    clear: logging ? 'No denial logged in the last day' : 'The decision log is off',
    error,
    total: data?.total,
    more: data?.more,
    all: { href: links.decisions({ verdict: 'denied' }), label: 'Open the log' },
    items: distinct.map((decision) => ({
      href: links.decisions({ verdict: 'denied', decision: decision.decisionId }),
      title: decision.reason,
      text: (
        <span className="flex items-baseline gap-2">
          <span className="max-w-1/2 shrink-0 truncate">
            <CallerName caller={decision.caller} />
          </span>
          <DecisionTarget {...decision} />
        </span>
      ),
      aside: <TimeAgo at={decision.at} />,
    })),
  };
}

function lagOf({ reports, pinnedRevision }: InstanceStatus, published: number | null) {
  const wanted = pinnedRevision ?? published;
  const running = reports.find(({ revision }) => revision !== wanted)?.revision;
  return running ? `runs revision ${running}, not ${wanted}` : 'runs no revision';
}

export function useLagging(): Concern {
  const { data, error } = usePortalQuery(getInstanceStatus, { lagging: true, limit: FIRST_SHOWN });
  const href = `${pages.instances.route}?show=lagging`;
  return {
    title: 'Lagging gateways',
    icon: History,
    clear: 'No gateway lags',
    error,
    total: data?.total,
    all: { href, label: 'See all' },
    items: (data?.items ?? []).map((instance) => ({
      href: `${href}&${new URLSearchParams({ instance: instance.instanceName })}`,
      text: instance.instanceName,
      aside: lagOf(instance, data?.publishedRevision ?? null),
    })),
  };
}
