import { CircleCheck, ListChecks, X } from 'lucide-react';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { LongList } from '@/components/shared/long-list';
import { count, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { type TestRun, updatePolicyTest } from '@/lib/contracts/saved-tests/tests';
import { AcceptButton, Differences, targetOf, testLink } from './test-parts';

interface TestResultsProps {
  run: TestRun;
  /** What was tested. Absent for the draft. */
  revision?: number;
  against?: number;
}

export function TestResults({ run: { total, passed, failed, skipped, failures }, ...sides }: TestResultsProps) {
  if (total === 0) {
    const action = <ButtonLink href={links.simulator()}>Open the simulator</ButtonLink>;
    return (
      <EmptyState icon={ListChecks} title="No tests are saved" action={action}>
        Save a simulation or a logged decision as a test, and no later change can break it unnoticed.
      </EmptyState>
    );
  }
  const left = skipped > 0 && `${count(skipped, 'test is', 'tests are')} about APIs that this revision lacks.`;
  if (failed === 0) {
    const action = <ButtonLink href={links.coverage}>See what no test covers</ButtonLink>;
    return (
      <EmptyState icon={CircleCheck} title={count(passed, 'saved test passes', 'saved tests pass')} action={action}>
        {left}
      </EmptyState>
    );
  }
  return (
    <div className="grid grid-cols-1 gap-3">
      <p className="text-soft">
        {numeral(failed)} of {count(total, 'test')} {failed === 1 ? 'fails' : 'fail'}. {left}
      </p>
      <LongList label="Failing tests" items={failures}>
        {(test) => (
          <div key={test.testId} className="flex items-start gap-3">
            <Badge tone="danger" icon={X}>
              Fails
            </Badge>
            <div className="grid min-w-0 flex-1 gap-1">
              <p className="font-medium">
                {test.name} <span className="font-normal text-soft">· {targetOf(test)}</span>
              </p>
              <Differences lines={test.differences} />
            </div>
            <ButtonLink size="sm" variant="ghost" href={testLink(test, sides)}>
              Before and after
            </ButtonLink>
            {sides.revision === undefined && (
              <IfCan call={updatePolicyTest}>
                <AcceptButton test={test} />
              </IfCan>
            )}
          </div>
        )}
      </LongList>
    </div>
  );
}
