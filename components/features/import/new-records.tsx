import { LongList } from '@/components/shared/long-list';
import { capitalised } from '@/components/shared/words';
import type { Preview } from './use-import';

export function NewRecords({ preview: { newHolders, newRules } }: { preview: Preview }) {
  const records = [...newHolders, ...newRules.map((name) => ({ dimension: 'rule', name }))];
  return (
    <LongList label="New roles and rules" items={records}>
      {({ dimension, name }) => (
        <div className="flex items-baseline gap-3">
          <span className="w-20 shrink-0 text-soft">{capitalised(dimension)}</span>
          <code className="text-xs">{name}</code>
        </div>
      )}
    </LongList>
  );
}
