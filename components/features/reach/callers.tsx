import type { Column } from '@/components/shared/data-table';
import { links } from '@/components/shared/links';
import { setUrlParams, useUrlChoice } from '@/components/shared/use-url-state';
import { capitalised } from '@/components/shared/words';
import { SegmentedControl } from '@/components/ui/segmented-control';
import type { CallerRow } from '@/lib/contracts/reach/review';
import { useAt } from './use-at';

const kindWords: Record<string, string> = { person: '', anyone: 'with no membership', subject: 'in the directory' };

const whoColumn: Column<CallerRow> = {
  header: 'Who',
  sortBy: 'label',
  className: 'w-[26%]',
  cell: ({ kind, label }) => (
    <>
      <span className="font-medium">{label}</span> <span className="text-faint text-xs">{kindWords[kind] ?? kind}</span>
    </>
  ),
};

export const callerCells = {
  Who: ({ label }: CallerRow) => label,
  Kind: ({ kind }: CallerRow) => capitalised(kind),
};

/** What the lists of an endpoint's callers and of a permission's holders share. */
export function useCallers(holdersLabel: string) {
  const at = useAt();
  const [of] = useUrlChoice('of', ['people', 'holders']);
  return {
    of,
    reachOf: ({ kind, name }: CallerRow) => kind === 'person' && links.accessReview({ view: 'person', user: name, at }),
    table: {
      noun: 'callers',
      columns: [whoColumn],
      rowKey: ({ kind, name, label }: CallerRow) => `${kind} ${name} ${label}`,
    },
    switcher: (
      <SegmentedControl
        label="List"
        className="ml-auto"
        value={of}
        options={[
          { value: 'people', label: 'People' },
          { value: 'holders', label: holdersLabel },
        ]}
        onChange={(next) => setUrlParams({ of: next === 'people' ? null : next, page: null })}
      />
    ),
  };
}
