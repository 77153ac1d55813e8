import { useCapabilities } from '@/components/shared/use-capabilities';
import { Checkbox } from '@/components/ui/checkbox';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { giverOf, leadRoles, mayGive } from '@/lib/contracts/accounts/roles';
import { getPortalRole } from '@/lib/contracts/accounts/users';

const duties = {
  'host-admin': "Runs the host's users and records. Cannot change access.",
  'access-admin': 'Decides who may call what, and publishes it.',
};

interface RoleChoicesProps {
  value: readonly string[];
  onChange: (roles: string[]) => void;
}

export function RoleChoices({ value, onChange }: RoleChoicesProps) {
  const held = useCapabilities().user.roles;
  const { data, error, refetch } = usePortalQuery(getPortalRole, {});
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (!data) return <LoadingState />;

  const choice = (role: string) => (
    <Checkbox
      key={role}
      label={role}
      checked={value.includes(role)}
      disabled={!mayGive(held, role)}
      onChange={(checked) => onChange(checked ? [...value, role] : value.filter((other) => other !== role))}
    />
  );
  const note = (duty: string, giver: string) =>
    mayGive(held, giver) ? duty : `${duty} Given by ${giver === 'host-admin' ? 'a' : 'an'} ${giver}.`;

  return (
    <fieldset className="grid grid-cols-1 gap-2.5">
      <legend className="mb-2 font-medium text-xs">Portal roles</legend>
      {leadRoles.map((role) => (
        <div key={role}>
          {choice(role)}
          <p className="pl-5.5 text-faint text-xs">{note(duties[role], giverOf(role))}</p>
        </div>
      ))}
      <div className="grid grid-cols-3 gap-x-3 gap-y-2 border-t pt-3">
        {data.portalRoles.filter((role) => !Object.hasOwn(duties, role)).map(choice)}
      </div>
      <p className="text-faint text-xs">
        {note('Each of these keeps every record of one kind.', 'host-admin')} With no role, a user keeps only what they
        own.
      </p>
    </fieldset>
  );
}
