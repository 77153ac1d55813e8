import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { LinkDialog } from '@/components/shared/one-time-link';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { useForm } from '@/components/shared/use-form';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { usePortalCommand } from '@/lib/client/hooks';
import { type InvitedMembership, onboardUser } from '@/lib/contracts/accounts/invitations';
import { actsAs } from '@/lib/contracts/accounts/roles';
import { MembershipChoices } from './membership-choices';
import { RoleChoices } from './role-choices';

export function InviteDialog({ onClose }: { onClose: () => void }) {
  const { hostName, user } = useCapabilities();
  const invite = usePortalCommand(onboardUser);
  const form = useForm(onboardUser.input, { email: '' }, invite.error);
  const [portalRoles, setPortalRoles] = useState<string[]>([]);
  const [memberships, setMemberships] = useState<InvitedMembership[]>([]);
  if (invite.data) return <LinkDialog title="Copy the invitation" issued={invite.data} onClose={onClose} />;
  return (
    <FormDialog
      size="md"
      title={`Invite someone to ${hostName}`}
      description="You get a link to send them. They join when they accept it."
      submitLabel="Create invitation"
      busy={invite.isPending}
      onSubmit={form.submit(({ email }) => invite.mutate({ email, portalRoles, memberships }))}
      onClose={onClose}
    >
      <Field label="Email" error={form.submitted ? form.errorOf('email') : undefined}>
        <Input type="email" autoComplete="off" {...form.bind('email')} />
      </Field>
      <RoleChoices value={portalRoles} onChange={setPortalRoles} />
      {actsAs(user.roles, 'access-admin') && <MembershipChoices value={memberships} onChange={setMemberships} />}
      <FormError error={invite.error} fields={form.names} />
    </FormDialog>
  );
}
