import { capitalised, listed } from '@/components/shared/words';
import { Facts } from '@/components/ui/facts';
import type { EndpointRow } from '@/lib/contracts/endpoint';
import { entityLabel } from '@/lib/contracts/events/names';

/** `a and b, or c`. */
export const scopeWords = (scopes: string[]) => scopes.map((all) => listed(all.split(' '))).join(', or ');

const withNote = (value: string, note: string) => (
  <>
    {value} <span className="block text-faint text-xs">{note}</span>
  </>
);

/** What an endpoint's description says of it, besides its summary. */
export function EndpointFacts({ row }: { row: EndpointRow }) {
  const { operationType, entity, endpointPath, handler, skipAuth, scopes, portalRoles } = row;
  const roles = listed([...portalRoles.filter((role) => role !== 'user'), 'admin']);
  const callers = portalRoles.includes('user') ? withNote(roles, 'And any member, for what they own.') : roles;
  return (
    <Facts
      facts={[
        ['Operation', operationType && `${capitalised(operationType)}, at ${endpointPath}`],
        ['Entity', entity && entityLabel(entity)],
        ['Handler', handler],
        ['Need no grant', portalRoles.length > 0 && callers],
        [
          'Token scopes',
          scopes.length > 0 &&
            withNote(scopeWords(scopes), 'A gateway checks them only if it is given the description.'),
        ],
        ['Token', skipAuth && withNote('The service asks for none', 'The rules below still decide who gets through.')],
      ]}
    />
  );
}
