'use client';

import { Check, ListChecks } from 'lucide-react';
import { Button, ButtonLink } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import { usePortalCommand } from '@/lib/client/hooks';
import type { VersionRef } from '@/lib/contracts/fields';
import { createPolicyTest, getPolicyTest, type TestRow } from '@/lib/contracts/saved-tests/tests';
import { sameJson } from '@/lib/policy/draft/same';
import type { Outcome, Question } from '@/lib/policy/question';
import { expectationOf } from '@/lib/policy/saved-tests/from-outcome';
import { IfCan } from './if-can';
import { links } from './links';

interface SaveTestButtonProps {
  /** Undefined for a check. */
  version: VersionRef | undefined;
  question: Question;
  outcome: Outcome;
  size?: 'sm' | 'md';
  /** While the answer is for an earlier question than the one shown. */
  disabled?: boolean;
}

/** The answer may have come from an older revision or a temporary grant. Its test then fails from the start. */
async function announce({ testId, name }: TestRow) {
  toast.success(`Saved the test “${name}”`);
  const listed = await call(getPolicyTest, { filters: [{ id: 'name', value: name }] }).catch(() => undefined);
  if (!listed?.items.find((test) => test.testId === testId)?.differences.length) return;
  toast.error('That test fails on the draft, so it will stop a publish.', {
    description: 'A test counts no temporary grant, and knows only what was saved with it.',
    duration: 15_000,
  });
}

/** Keeps a question with the answer that it got, in one click. */
export function SaveTestButton({ version, question, outcome, size = 'sm', disabled }: SaveTestButtonProps) {
  const command = usePortalCommand(createPolicyTest);
  const input = { apiId: version?.apiId, apiVersion: version?.apiVersion, question, expect: expectationOf(outcome) };
  if (command.data && sameJson(command.variables, input)) {
    return (
      <ButtonLink size={size} icon={Check} href={links.tests(command.data.name)}>
        Saved as a test
      </ButtonLink>
    );
  }
  // Saving refreshes the page, which may take this button away before callbacks given to `mutate` would run.
  const save = () => command.mutateAsync(input).then(announce, (error: Error) => toast.error(error.message));
  return (
    <IfCan call={createPolicyTest}>
      <Button size={size} icon={ListChecks} busy={command.isPending} disabled={disabled} onClick={save}>
        Save as test
      </Button>
    </IfCan>
  );
}
