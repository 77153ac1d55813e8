import { Badge } from '@/components/ui/badge';

/** Everyone holds `user`, so it is shown only where there is nothing else. */
export function PortalRoles({ roles }: { roles: readonly string[] }) {
  if (roles.length === 0) return <span className="text-faint">user</span>;
  return (
    <span className="flex flex-wrap gap-1">
      {roles.map((role) => (
        <Badge key={role} tone={role === 'admin' ? 'accent' : 'neutral'}>
          {role}
        </Badge>
      ))}
    </span>
  );
}
