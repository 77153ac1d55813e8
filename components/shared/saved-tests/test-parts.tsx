import { links } from '@/components/shared/links';
import { Button } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { type TestRow, updatePolicyTest } from '@/lib/contracts/saved-tests/tests';

export const targetOf = ({ apiId, apiVersion }: TestRow) => (apiId ? `${apiId} ${apiVersion}` : 'Resource policy');

export const testLink = (
  { apiId, apiVersion, question }: TestRow,
  sides: { revision?: number; against?: number } = {},
) =>
  'check' in question
    ? links.tester({ ...sides, check: question.check })
    : links.simulator({ ...sides, apiId: apiId ?? undefined, apiVersion: apiVersion ?? undefined, question });

export const Differences = ({ lines }: { lines: readonly string[] }) => (
  <pre className="wrap-anywhere max-h-32 overflow-y-auto whitespace-pre-wrap text-soft text-xs">{lines.join('\n')}</pre>
);

export function AcceptButton({ test: { testId, aggregateVersion, name } }: { test: TestRow }) {
  const command = usePortalCommand(updatePolicyTest);
  const accept = () =>
    command.mutateAsync({ testId, aggregateVersion, accept: true }).then(
      () => toast.success(`“${name}” now expects the draft’s answer`),
      (error: Error) => toast.error(error.message),
    );
  return (
    <Button size="sm" busy={command.isPending} onClick={accept}>
      Accept the new answer
    </Button>
  );
}
