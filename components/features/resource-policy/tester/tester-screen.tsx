'use client';

import { Link2 } from 'lucide-react';
import { useAccess } from '@/components/features/resource-policy/use-access';
import { links } from '@/components/shared/links';
import { SaveTestButton } from '@/components/shared/save-test-button';
import { useUrlParams } from '@/components/shared/use-url-state';
import { Callout } from '@/components/ui/callout';
import { CopyButton } from '@/components/ui/copy-button';
import { ErrorState, LoadingState } from '@/components/ui/states';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { SidePickers, sidesOf } from './sides';
import { startingCheck } from './starting-check';
import { pinned, useCandidates } from './use-candidates';
import { useLinkedCheck } from './use-linked-check';
import { Workbench } from './workbench';

export function TesterScreen() {
  const { access, query } = useAccess();
  if (query.data) return <Tester draft={access} />;
  return query.error ? <ErrorState error={query.error} onRetry={query.refetch} /> : <LoadingState />;
}

function Tester({ draft }: { draft: AccessDocument }) {
  const params = useUrlParams();
  const { revision, against } = sidesOf(params);
  const policy = params.get('policy') ?? undefined;
  const { form, damaged, fragment, setForm } = useLinkedCheck(() =>
    startingCheck(
      draft,
      draft.policies.find(({ name }) => name === policy) ??
        draft.policies.find(({ active, effect }) => active && effect === 'allow'),
    ),
  );
  const { subjects } = useCandidates(useAccess(revision).access);
  if (!form) return <LoadingState />;

  const address = links.tester({ revision, against, policy }) + fragment;
  return (
    <Workbench
      {...{ form, revision, against }}
      focus={policy}
      onChange={setForm}
      toolbar={(answered) => (
        <div className="flex flex-wrap items-center gap-2">
          <SidePickers {...{ revision, against }} />
          {answered && (
            <SaveTestButton
              version={undefined}
              question={{ check: pinned(answered.check, answered.answer.check, subjects) }}
              outcome={answered.answer}
            />
          )}
          <CopyButton
            size="sm"
            icon={Link2}
            label="Copy link"
            disabled={!fragment}
            text={() => window.location.origin + address}
          />
        </div>
      )}
    >
      {damaged && (
        <Callout tone="warning" title="This link could not be read">
          It may have been cut short. What you see is not the check that was shared.
        </Callout>
      )}
    </Workbench>
  );
}
