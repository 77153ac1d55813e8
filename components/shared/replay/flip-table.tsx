import { Ban, Filter, LockOpen } from 'lucide-react';
import { useState } from 'react';
import { CallerName, DecisionTarget, policyName } from '@/components/shared/decision-parts';
import { links } from '@/components/shared/links';
import { ShowMore } from '@/components/shared/show-more';
import { numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import type { FlipGroup } from '@/lib/policy/replay/result';

const looks = {
  allow: { tone: 'warning', icon: LockOpen, children: 'Now allowed' },
  deny: { tone: 'danger', icon: Ban, children: 'Now denied' },
  filter: { tone: 'accent', icon: Filter, children: 'Other rows or columns' },
} as const;

export function FlipTable({ groups, revision }: { groups: FlipGroup[]; revision?: number }) {
  const [shown, setShown] = useState(20);
  return (
    <div className="card overflow-hidden">
      <table aria-label="Decisions that would change" className="w-full table-fixed text-left">
        <thead className="bg-subtle text-soft text-xs *:*:h-8 *:*:px-3 *:*:font-medium">
          <tr>
            <th className="w-44">Change</th>
            <th className="w-1/4">Caller</th>
            <th>Endpoint or action</th>
            <th className="w-20 text-right">Times</th>
            <th className="w-20" aria-label="Example" />
          </tr>
        </thead>
        <tbody className="*:border-t *:*:px-3 *:*:py-2">
          {groups.slice(0, shown).map((group) => (
            <tr key={group.example}>
              <td>
                <Badge {...looks[group.flip]} />
              </td>
              <td className="truncate" title={group.caller}>
                <CallerName caller={group.caller} />
              </td>
              <td>
                <DecisionTarget {...group} />
                <span className="block truncate text-faint text-xs" title={group.reason}>
                  {policyName(group)}
                  {group.flip !== 'filter' && ` · ${group.reason}`}
                </span>
              </td>
              <td className="text-right tabular-nums">{numeral(group.count)}</td>
              <td>
                <Link
                  href={links.decisions({ decision: group.example, against: revision })}
                  className="text-accent-text hover:underline"
                >
                  Example
                </Link>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <ShowMore shown={shown} total={groups.length} onChange={setShown} />
    </div>
  );
}
