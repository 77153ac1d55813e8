import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { CopyButton } from '@/components/ui/copy-button';
import { Dialog } from '@/components/ui/dialog';
import { Section } from '@/components/ui/section';
import type { OneTimeLink } from '@/lib/contracts/accounts/fields';

/** The server gives a link as a path, since only the browser knows by which name the portal is reached. */
export const absolute = (link: string) => window.location.origin + link;

export const Snippet = ({ title, text }: { title: string; text: string }) => (
  <Section title={title} actions={<CopyButton text={text} />}>
    <pre className="wrap-anywhere whitespace-pre-wrap rounded-md border bg-subtle px-3 py-2 text-xs leading-5">
      <code>{text}</code>
    </pre>
  </Section>
);

interface ShownOnceProps {
  title: string;
  onClose: () => void;
}

/** Shows a secret that cannot be read again. */
export function ShownOnceDialog(props: ShownOnceProps & { description: string; children: ReactNode }) {
  const done = (
    <Button type="submit" variant="primary">
      Done
    </Button>
  );
  return <Dialog size="lg" footer={done} onSubmit={props.onClose} {...props} />;
}

export function LinkDialog({ issued, ...props }: ShownOnceProps & { issued: OneTimeLink }) {
  const until = new Date(issued.expiresAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return (
    <ShownOnceDialog
      description={`Send this link to ${issued.email} and to nobody else. It is shown only now, and works once, until ${until}.`}
      {...props}
    >
      <Snippet title="Link" text={absolute(issued.link)} />
    </ShownOnceDialog>
  );
}
