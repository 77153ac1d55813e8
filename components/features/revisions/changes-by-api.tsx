import { type ReactNode, useMemo } from 'react';
import { ChangeList } from '@/components/shared/change-list';
import { count, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import type { VersionRef } from '@/lib/contracts/fields';
import type { HostChange } from '@/lib/contracts/policy';

interface Group extends VersionRef {
  changes: HostChange[];
  widening: number;
}

function groupsOf(changes: readonly HostChange[]): Group[] {
  const groups = new Map<string, Group>();
  for (const change of changes) {
    const key = `${change.apiId}/${change.apiVersion}`;
    const group = groups.get(key) ?? { apiId: change.apiId, apiVersion: change.apiVersion, changes: [], widening: 0 };
    group.changes.push(change);
    if (change.effect === 'widens') group.widening += 1;
    groups.set(key, group);
  }
  return [...groups.values()].sort((a, b) => Number(b.widening > 0) - Number(a.widening > 0));
}

/** `5 changes. 2 widen access, and 1 more may.` */
export function summarise(changes: readonly HostChange[]): string {
  const having = (effect: HostChange['effect']) => changes.filter((change) => change.effect === effect).length;
  const [certain, possible] = [having('widens'), having('changes')];
  const total = count(changes.length, 'change');
  if (certain === 0) return `${total}. ${possible > 0 ? `${numeral(possible)} may widen` : 'Nothing widens'} access.`;
  return `${total}. ${count(certain, 'widens', 'widen')} access${possible > 0 ? `, and ${numeral(possible)} more may` : ''}.`;
}

interface ChangesByApiProps {
  changes: readonly HostChange[];
  detail?: (change: HostChange) => ReactNode;
}

/** The APIs whose access widens come first. */
export function ChangesByApi({ changes, detail }: ChangesByApiProps) {
  const groups = useMemo(() => groupsOf(changes), [changes]);
  return (
    <div className="grid grid-cols-1 gap-4">
      {groups.map(({ apiId, apiVersion, changes, widening }) => (
        <div key={`${apiId}/${apiVersion}`} className="grid grid-cols-1 gap-1.5">
          <h3 className="flex items-center gap-2 font-medium">
            <span className="truncate">{apiId}</span>
            <span className="font-normal text-soft">{apiVersion}</span>
            <span className="shrink-0 font-normal text-faint text-xs">· {count(changes.length, 'change')}</span>
            {widening > 0 && <Badge tone="warning">{count(widening, 'widens', 'widen')} access</Badge>}
          </h3>
          <ChangeList label={`Changes to ${apiId} ${apiVersion}`} changes={changes} detail={detail} />
        </div>
      ))}
    </div>
  );
}
