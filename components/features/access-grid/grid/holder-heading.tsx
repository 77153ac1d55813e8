import { ChevronDown, FlaskConical, Users } from 'lucide-react';
import { memo, useState } from 'react';
import type { GridColumn } from '@/components/features/access-grid/model/grid-model';
import { principalOf, titleOf } from '@/components/features/access-grid/model/holder-words';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { links } from '@/components/shared/links';
import { MembersDialog } from '@/components/shared/principal-members';
import { capitalised, count } from '@/components/shared/words';
import { Menu, MenuItem } from '@/components/ui/menu';
import { isGrantDimension } from '@/lib/policy/document/spelling';

function captionOf(column: GridColumn): string {
  const { dimension, members } = column;
  if (!isGrantDimension(dimension)) return `Claim ${dimension}`;
  if (dimension === 'role') return members === 0 ? 'No members' : count(members, 'member');
  return members > 0 && principalOf(column) ? `${capitalised(dimension)} of ${members}` : capitalised(dimension);
}

export const HolderHeading = memo(function HolderHeading({
  column,
  tabIndex,
}: {
  column: GridColumn;
  tabIndex: number;
}) {
  const version = useVersionRef();
  const [showsMembers, setShowsMembers] = useState(false);
  const principal = principalOf(column);
  const trigger = (
    <button
      type="button"
      title={titleOf(column)}
      tabIndex={tabIndex}
      className="group relative flex size-full flex-col justify-center px-3 text-left hover:bg-subtle focus-visible:-outline-offset-2"
    >
      <span className="max-w-full truncate font-semibold">{titleOf(column)}</span>{' '}
      <span className="max-w-full truncate font-normal text-2xs text-faint">{captionOf(column)}</span>
      <ChevronDown className="absolute right-2 bottom-1.5 text-faint opacity-0 group-hover:opacity-100 group-focus-visible:opacity-100" />
    </button>
  );
  return (
    <>
      <Menu trigger={trigger} align="start">
        {principal && (
          <MenuItem icon={Users} onSelect={() => setShowsMembers(true)}>
            Members
          </MenuItem>
        )}
        <MenuItem icon={FlaskConical} href={links.simulator({ ...version, holders: [column] })}>
          Try in simulator
        </MenuItem>
      </Menu>
      {showsMembers && principal && <MembersDialog {...principal} onClose={() => setShowsMembers(false)} />}
    </>
  );
});
