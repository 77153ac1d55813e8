import { CircleCheck, UserRound } from 'lucide-react';
import { useMemo } from 'react';
import { ChangeList } from '@/components/shared/change-list';
import { links } from '@/components/shared/links';
import { count, listed, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { EmptyState } from '@/components/ui/states';
import type { HostChange, Impact, People } from '@/lib/contracts/review/review';
import { holderId } from '@/lib/policy/draft/holders';
import { groupBy } from '@/lib/policy/group-by';

export const having = (changes: readonly HostChange[], effect: HostChange['effect']) =>
  changes.filter((change) => change.effect === effect).length;

/** `5 effects. 2 widen access, and 1 more may.` */
function summarise(changes: readonly HostChange[]): string {
  const [certain, possible] = [having(changes, 'widens'), having(changes, 'changes')];
  const effects = changes.length - having(changes, 'none');
  if (effects === 0) return 'Nobody’s access changes.';
  const total = count(effects, 'effect');
  if (certain === 0) return `${total}. ${possible > 0 ? `${numeral(possible)} may widen` : 'Nothing widens'} access.`;
  return `${total}. ${count(certain, 'widens', 'widen')} access${possible > 0 ? `, and ${numeral(possible)} more may` : ''}.`;
}

/** The two policies that are compared: `since` is 0 before the first revision, and no `revision` is the draft. */
export interface Compared {
  since: number;
  revision?: number;
}

function tryLink({ apiId, apiVersion, endpoint, holder, example }: HostChange, { since, revision }: Compared) {
  const sides = { revision, against: since || undefined };
  if (example && 'check' in example) return links.tester({ ...sides, check: example.check });
  if (!apiId) return links.tester(sides);
  if (!(example || endpoint)) return undefined;
  return links.simulator({ apiId, apiVersion, ...sides, endpoint, holders: holder && [holder], question: example });
}

function Affected({ people: { total, emails } }: { people: People }) {
  const more = total > emails.length ? [`${numeral(total - emails.length)} more`] : [];
  return (
    <span className="flex basis-full items-center gap-1 text-soft text-xs">
      <UserRound aria-label="Affects" className="size-3" />
      {listed([...emails, ...more])}
    </span>
  );
}

/** The changes come with widening first, and so do their groups. */
export function ImpactView({ changes, people, ...compared }: Impact & Compared) {
  const groups = useMemo(
    () => groupBy(changes, ({ apiId, apiVersion }) => (apiId ? `${apiId} ${apiVersion}` : 'Resource policy')),
    [changes],
  );
  const holding = useMemo(() => new Map(people.map((some) => [holderId(some.holder), some])), [people]);
  if (changes.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No request gets another answer">
        The two policies mean the same, however they are written.
      </EmptyState>
    );
  }

  function detail(change: HostChange) {
    const href = tryLink(change, compared);
    return (
      href && (
        <Link className="link shrink-0 text-xs leading-5" href={href}>
          {change.example && compared.since ? 'Before and after' : 'Simulate'}
        </Link>
      )
    );
  }

  function note({ holder }: HostChange) {
    const affected = holder && holding.get(holderId(holder));
    return affected && <Affected people={affected} />;
  }

  return (
    <div className="grid grid-cols-1 gap-4">
      <p className="text-soft">{summarise(changes)}</p>
      {[...groups].map(([title, lines]) => (
        <div key={title} className="grid grid-cols-1 gap-1.5">
          <h3 className="flex items-center gap-2 font-medium">
            <span className="truncate">{title}</span>
            {having(lines, 'widens') > 0 && (
              <Badge tone="warning">{count(having(lines, 'widens'), 'widens', 'widen')} access</Badge>
            )}
          </h3>
          <ChangeList label={`Changes to ${title}`} changes={lines} detail={detail} note={note} />
        </div>
      ))}
    </div>
  );
}
