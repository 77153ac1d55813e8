'use client';

import { Rocket, Undo2, UserCheck } from 'lucide-react';
import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { setUrlParams } from '@/components/shared/use-url-state';
import { count } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Checkbox } from '@/components/ui/checkbox';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { requiredText } from '@/lib/contracts/fields';
import { publish } from '@/lib/contracts/policy';
import { hasErrors } from '@/lib/policy/findings';
import { OpenRequest } from './open-request';
import type { ReviewProps } from './review';
import { type Release, useRelease } from './use-release';

/** Publishes what is under review, or takes it through approval where the host requires that. */
export function ReleaseCard(props: ReviewProps) {
  const release = useRelease(props);
  const [firstSeen] = useState(props.review.digest);
  const { request, error } = release;
  return (
    <div className="card grid grid-cols-1 gap-3 p-4">
      {request && request.state !== 'void' ? (
        <OpenRequest request={request} release={release} />
      ) : (
        <ReleaseForm {...props} release={release} />
      )}
      {request?.state === 'void' && (
        <Callout
          tone="warning"
          title={`${request.approvedBy ? 'The approval of' : 'The request for'} “${request.message}” is void`}
        >
          The policy, or who may approve it, has changed since. Request approval again.
        </Callout>
      )}
      {props.review.digest !== firstSeen && !error && (
        <Callout tone="warning">The draft has changed since you opened this page. What you see is up to date.</Callout>
      )}
      <FormError
        error={error}
        fields={['message', 'overrideReason']}
        staleAdvice="Nothing was published. The changes below are now up to date: review them, then try again."
      />
    </div>
  );
}

const plain = publish.input.pick({ message: true });
const withReason = plain.extend({ overrideReason: requiredText(500) });

function ReleaseForm({ review, rollbackTo, release }: ReviewProps & { release: Release }) {
  const { failed } = review.tests;
  const [wanted, setWanted] = useState(false);
  const overriding = wanted && failed > 0;
  const message = release.request?.message ?? (rollbackTo ? `Roll back to revision ${rollbackTo}` : '');
  const form = useForm(overriding ? withReason : plain, { message, overrideReason: '' }, release.error);
  const broken = hasErrors(review.findings);
  const submit = form.submit(({ message, overrideReason }) =>
    (release.needsApproval ? release.ask : release.go)(message, overriding ? overrideReason : undefined),
  );
  const see = (tab: string) => (
    <Button size="sm" onClick={() => setUrlParams({ tab })}>
      See why
    </Button>
  );

  return (
    <form
      noValidate
      className="grid grid-cols-1 gap-3"
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <div className="flex items-start gap-3">
        <Field
          label="Message"
          className="flex-1"
          error={form.errorOf('message')}
          hint="It is kept in the history, with your name."
        >
          <Input placeholder="What changed, and why" {...form.bind('message')} />
        </Field>
        <Button
          type="submit"
          variant="primary"
          icon={release.needsApproval ? UserCheck : rollbackTo ? Undo2 : Rocket}
          className="mt-5.5"
          busy={release.busy}
          disabled={broken || (failed > 0 && !overriding)}
        >
          {release.needsApproval ? 'Request approval' : release.label}
        </Button>
      </div>
      {broken && (
        <Callout tone="danger" title="The policy has an error, so it cannot be published" action={see('findings')} />
      )}
      {failed > 0 && (
        <Callout tone="danger" title={`${count(failed, 'saved test fails', 'saved tests fail')}`} action={see('tests')}>
          <div className="grid grid-cols-1 gap-2">
            Mend the policy, or the test if its answer is meant to change.
            <Checkbox label="Go ahead anyway, with a reason" checked={wanted} onChange={setWanted} />
            {overriding && (
              <Field label="Reason" error={form.errorOf('overrideReason')} hint="It is kept in the audit trail.">
                <Input {...form.bind('overrideReason')} />
              </Field>
            )}
          </div>
        </Callout>
      )}
    </form>
  );
}
