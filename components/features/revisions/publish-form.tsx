'use client';

import { Rocket } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { links } from '@/components/shared/links';
import { useForm } from '@/components/shared/use-form';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { publish } from '@/lib/contracts/policy';

interface PublishFormProps {
  /** Of the draft whose changes are on screen, so that nothing unseen is published. */
  digest: string;
  /** The number that the revision will get. */
  next: number;
  blocked: boolean;
}

export function PublishForm({ digest, next, blocked }: PublishFormProps) {
  const router = useRouter();
  const [firstSeen] = useState(digest);
  const command = usePortalCommand(publish);
  const form = useForm(publish.input, { message: '' }, command.error);

  // The form is gone once the draft is published, so callbacks given to `mutate` would never run.
  const submit = form.submit(({ message }) =>
    command.mutateAsync({ message, digest }).then(
      ({ revision }) => {
        toast.success(`Published revision ${revision}`);
        router.push(links.revision(revision));
      },
      () => {},
    ),
  );

  return (
    <form
      noValidate
      className="card grid grid-cols-1 gap-3 p-4"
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
          hint={blocked ? 'Mend the errors below first.' : 'It is kept in the history, with your name.'}
        >
          <Input placeholder="What changed, and why" {...form.bind('message')} />
        </Field>
        <Button
          type="submit"
          variant="primary"
          icon={Rocket}
          className="mt-5.5"
          busy={command.isPending}
          disabled={blocked}
        >
          Publish revision {next}
        </Button>
      </div>
      {digest !== firstSeen && !command.error && (
        <Callout tone="warning">The draft has changed since you opened this page. Review the changes again.</Callout>
      )}
      <FormError
        error={command.error}
        fields={form.names}
        staleAdvice="Nothing was published. The changes below are now up to date: review them, then publish again."
      />
    </form>
  );
}
