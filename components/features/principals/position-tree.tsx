import dynamic from 'next/dynamic';
import { numeral } from '@/components/shared/words';
import { LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { principals } from '@/lib/contracts/principal';

const PositionFlow = dynamic(() => import('./position-flow').then((loaded) => loaded.PositionFlow), {
  ssr: false,
  loading: () => <LoadingState label="Drawing the tree…" />,
});

/** The table beside it reports an empty list or a failure, and is the way in by keyboard. */
export function PositionTree({ onOpen }: { onOpen: (name: string) => void }) {
  const { data } = usePortalQuery(principals.position.list, {});
  const members = usePortalQuery(principals.position.listMembers, {});
  if (!data?.items[0]?.name) return null;
  return (
    <div className="grid grid-cols-1 gap-1.5">
      <PositionFlow positions={data.items} members={members.data?.items} onOpen={onOpen} />
      <p className="text-faint text-xs">
        Open a position, here or in the table, to move it or change its members.
        {data.total > data.items.length &&
          ` Only the first ${numeral(data.items.length)} of ${numeral(data.total)} are drawn.`}
      </p>
    </div>
  );
}
