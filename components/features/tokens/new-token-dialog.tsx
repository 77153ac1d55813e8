import { FormError } from '@/components/shared/form-error';
import { useForm } from '@/components/shared/use-form';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Dialog, FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { usePortalCommand } from '@/lib/client/hooks';
import { getApi } from '@/lib/contracts/api';
import { createUserToken } from '@/lib/contracts/user';

function curlLine(token: string): string {
  const [host, service, action, version] = getApi.id.split('/');
  return [
    `curl ${window.location.origin}/portal/query`,
    `-H 'Authorization: Bearer ${token}'`,
    "-H 'Content-Type: application/json'",
    `-d '${JSON.stringify({ host, service, action, version, data: {} })}'`,
  ].join(' \\\n  ');
}

export function NewTokenDialog({ onClose }: { onClose: () => void }) {
  const create = usePortalCommand(createUserToken);
  const form = useForm(createUserToken.input, { name: '' }, create.error);
  if (create.data) {
    return (
      <Dialog
        size="lg"
        title="Copy your token"
        description="It is shown only now. Keep it as you would a password."
        footer={
          <Button type="submit" variant="primary">
            Done
          </Button>
        }
        onSubmit={onClose}
        onClose={onClose}
      >
        <Snippet title="Token" text={create.data.token} />
        <Snippet title="Try it: list your APIs" text={curlLine(create.data.token)} />
      </Dialog>
    );
  }
  return (
    <FormDialog
      title="New token"
      submitLabel="Create token"
      busy={create.isPending}
      onSubmit={form.submit(create.mutate)}
      onClose={onClose}
    >
      <Field
        label="Name"
        hint="Say what will use it, so that you know which one to revoke."
        error={form.errorOf('name')}
      >
        <Input placeholder="Release pipeline" {...form.bind('name')} />
      </Field>
      <FormError error={create.error} fields={form.names} />
    </FormDialog>
  );
}

const Snippet = ({ title, text }: { title: string; text: string }) => (
  <Section title={title} actions={<CopyButton text={text} />}>
    <pre className="wrap-anywhere whitespace-pre-wrap rounded-md border bg-subtle px-3 py-2 text-xs leading-5">
      <code>{text}</code>
    </pre>
  </Section>
);
