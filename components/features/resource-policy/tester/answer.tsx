import { PencilLine } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { FindingsList } from '@/components/shared/findings-list';
import { useDebounced } from '@/components/shared/use-debounced';
import { Callout } from '@/components/ui/callout';
import { EmptyState, ErrorState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { testAccess } from '@/lib/contracts/access/document';
import type { InputOf, OutputOf } from '@/lib/contracts/define';
import type { Check } from '@/lib/policy/resource/check';
import { type CheckForm, checkOfForm, gapInForm } from './check-form';
import type { Sides } from './sides';
import { Trace } from './trace';
import { Verdict } from './verdict';

export interface AnswerProps extends Sides, Pick<InputOf<typeof testAccess>, 'unsaved'> {
  form: CheckForm;
  focus?: string;
  /** Goes above the verdict. It is given the answer only while that is current. */
  toolbar?: (answered?: { check: Check; answer: OutputOf<typeof testAccess> }) => ReactNode;
}

const sourceOf = (side: Sides['against'] = 'draft') => (side === 'draft' ? 'Draft' : `Revision ${side}`);

/** Asks again whenever the form has stopped changing. */
export function Answer({ form, revision, against, unsaved, focus, toolbar }: AnswerProps) {
  const settled = useDebounced(form, 150);
  const check = useMemo(() => (gapInForm(settled) ? undefined : checkOfForm(settled)), [settled]);
  const after = usePortalQuery(testAccess, check && { check, revision, unsaved }, { keepPrevious: true });
  const earlier = against === 'draft' ? undefined : against;
  const before = usePortalQuery(testAccess, check && against ? { check, revision: earlier } : undefined);
  const gap = gapInForm(form);
  // An answer from the cache may be older than the last edit of the draft.
  const fresh = after.isFetchedAfterMount || !after.isFetching;
  const current = !gap && settled === form && after.isSuccess && fresh && !after.isPlaceholderData;
  const source = unsaved ? 'Unsaved' : sourceOf(revision);

  function body() {
    if (gap) return <EmptyState icon={PencilLine} title={`${gap} to see a verdict`} />;
    if (after.error) {
      return (
        <>
          <ErrorState title="This could not be tested" error={after.error} onRetry={after.refetch} />
          <FindingsList findings={after.error.body.findings ?? []} />
        </>
      );
    }
    return (
      <>
        <div className="flex gap-3">
          {against && !before.error && (
            <Verdict
              label="Before"
              source={`Before: ${sourceOf(against)}`}
              decision={before.data}
              current={settled === form && !before.isFetching}
            />
          )}
          <Verdict
            label="Verdict"
            source={against ? `After: ${source}` : source}
            decision={after.data}
            current={current}
          />
        </div>
        {before.error && (
          <Callout tone="warning" title={`${sourceOf(against)} could not be asked`}>
            {before.error.message}
          </Callout>
        )}
        <div aria-busy={!current} className="grid grid-cols-1 gap-5 transition-opacity aria-busy:opacity-40">
          {after.data && (
            <Trace trace={after.data.trace} check={after.data.check} focus={focus} linked={!revision && !unsaved} />
          )}
        </div>
      </>
    );
  }

  return (
    <>
      {toolbar?.(current && check ? { check, answer: after.data } : undefined)}
      {body()}
    </>
  );
}
