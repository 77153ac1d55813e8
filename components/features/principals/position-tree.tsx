import { useMemo } from 'react';
import { LineageGraph } from '@/components/shared/lineage/lineage-graph';
import { count, numeral } from '@/components/shared/words';
import { usePortalQuery } from '@/lib/client/hooks';
import { principals } from '@/lib/contracts/principal';
import { groupBy } from '@/lib/policy/group-by';

/** The table beside it reports an empty list or a failure, and is the way in by keyboard. */
export function PositionTree({ onOpen }: { onOpen: (name: string) => void }) {
  const { data } = usePortalQuery(principals.position.list, {});
  const held = usePortalQuery(principals.position.listMembers, {}).data;
  const items = useMemo(() => {
    const byPosition = groupBy(held?.items ?? [], ({ name }) => name);
    return (data?.items ?? []).map(({ name, parents, members }) => {
      const emails = byPosition.get(name)?.flatMap(({ email }) => email ?? []) ?? [];
      const note = emails[0] ?? (members > 0 ? count(members, 'member') : 'No members');
      const more = emails[0] && members > 1 ? `+${numeral(members - 1)}` : undefined;
      return { name, parents, note, more, details: emails };
    });
  }, [data, held]);
  if (!data?.items[0]?.name) return null;
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <LineageGraph label="Position tree" relation="is below" items={items} onOpen={onOpen} />
      <p className="text-faint text-xs">
        Open a position, here or in the table, to move it or change its members.
        {data.total > data.items.length &&
          ` Only the first ${numeral(data.items.length)} of ${numeral(data.total)} are drawn.`}
      </p>
    </div>
  );
}
