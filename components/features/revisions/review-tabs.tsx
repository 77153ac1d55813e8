import { CircleCheck } from 'lucide-react';
import { FindingLinks } from '@/components/shared/finding-links';
import { FindingsList } from '@/components/shared/findings-list';
import { ReplayPanel } from '@/components/shared/replay/replay-panel';
import { TestResults } from '@/components/shared/saved-tests/test-results';
import { useUnpublished } from '@/components/shared/shell/use-unpublished';
import { useCan } from '@/components/shared/use-capabilities';
import { useUrlState } from '@/components/shared/use-url-state';
import { numeral } from '@/components/shared/words';
import { Badge, type Tone } from '@/components/ui/badge';
import { EmptyState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { getPendingChange } from '@/lib/contracts/review/pending';
import { hasErrors } from '@/lib/policy/findings';
import { FileDiff } from './file-diff';
import { having, ImpactView } from './impact-view';
import { PendingList } from './pending-list';
import type { ReviewProps } from './review';

const titled = (title: string, amount: number, words: string, tone: Tone) => (
  <>
    {title} {amount > 0 && <Badge tone={tone}>{`${numeral(amount)} ${words}`.trim()}</Badge>}
  </>
);

function Findings({ review: { findings }, rollbackTo }: ReviewProps) {
  if (findings.length === 0) return <EmptyState icon={CircleCheck} title="These changes raise no error or warning" />;
  return (
    <FindingsList
      findings={findings}
      detail={({ apiId, apiVersion, ...finding }) =>
        apiId &&
        apiVersion && (
          <div className="flex gap-4 text-xs">
            <span className="text-soft">{`${apiId} ${apiVersion}`}</span>
            <FindingLinks finding={finding} apiId={apiId} apiVersion={apiVersion} revision={rollbackTo} />
          </div>
        )
      }
    />
  );
}

/** Everything that there is to know of a change. Each tab's title says whether it needs a look. */
export function ReviewTabs({ review, rollbackTo }: ReviewProps) {
  const { digest, changes, people, tests, replay, findings } = review;
  const compared = { since: review.revision ?? 0, revision: rollbackTo };
  const [chosen, setChosen] = useUrlState('tab', 'impact');
  const edits = useUnpublished()?.total ?? 0;
  // A tenant's policy can open the preview to others, but not these.
  const administers = useCan(getPendingChange);
  const widening = having(changes, 'widens');

  const tabs = [
    {
      value: 'impact',
      label: titled('Impact', widening, widening === 1 ? 'widens' : 'widen', 'warning'),
      content: <ImpactView changes={changes} people={people} {...compared} />,
    },
    administers &&
      !rollbackTo && {
        value: 'changes',
        label: titled('Edits', edits, '', 'neutral'),
        content: <PendingList digest={digest} />,
      },
    {
      value: 'tests',
      label: tests.failed
        ? titled('Tests', tests.failed, 'failing', 'danger')
        : titled('Tests', tests.passed, 'passing', 'success'),
      content: <TestResults run={tests} revision={rollbackTo} against={review.revision ?? undefined} />,
    },
    {
      value: 'replay',
      label: titled('Replay', replay.flipped, 'would flip', 'warning'),
      content: <ReplayPanel revision={rollbackTo} digest={digest} />,
    },
    {
      value: 'findings',
      label: titled('Findings', findings.length, '', hasErrors(findings) ? 'danger' : 'neutral'),
      content: <Findings review={review} rollbackTo={rollbackTo} />,
    },
    administers && { value: 'yaml', label: 'YAML', content: <FileDiff {...compared} /> },
  ].flatMap((tab) => tab || []);
  const shown = tabs.find(({ value }) => value === chosen) ?? tabs[0];
  return (
    <Tabs label="Review" value={shown?.value ?? ''} tabs={tabs} onChange={setChosen}>
      {shown?.content}
    </Tabs>
  );
}
