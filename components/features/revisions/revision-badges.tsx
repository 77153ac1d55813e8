import { CircleCheck, Undo2 } from 'lucide-react';
import { Badge } from '@/components/ui/badge';
import type { RevisionRow } from '@/lib/contracts/policy';

export function RevisionBadges({ current, rollbackOf }: Pick<RevisionRow, 'current' | 'rollbackOf'>) {
  return (
    <>
      {current && (
        <Badge tone="success" icon={CircleCheck}>
          Published
        </Badge>
      )}
      {rollbackOf && <Badge icon={Undo2}>Restores {rollbackOf}</Badge>}
    </>
  );
}
