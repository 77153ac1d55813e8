import { capitalised, listed } from '@/components/shared/words';
import { Facts } from '@/components/ui/facts';
import type { EndpointRow } from '@/lib/contracts/endpoint';

/** `a and b, or c`. */
export const scopeWords = ({ scopes }: Pick<EndpointRow, 'scopes'>) =>
  scopes.map((all) => listed(all.split(' '))).join(', or ');

const withNote = (value: string, note: string) => (
  <>
    {value} <span className="block text-faint text-xs">{note}</span>
  </>
);

/** What an endpoint's description says of it, besides its summary. */
export function EndpointFacts({ row }: { row: EndpointRow }) {
  const { operationType, entity, endpointPath, handler, skipAuth, scopes, portalRoles } = row;
  const roles = [...portalRoles.map((role) => (role === 'user' ? 'any member, for what they own' : role)), 'admin'];
  return (
    <Facts
      facts={[
        ['Operation', operationType && `${capitalised(operationType)}, at ${endpointPath}`],
        ['Entity', entity],
        ['Handler', handler],
        ['Open with no grant to', portalRoles.length > 0 && roles.join(' · ')],
        [
          'Token scopes',
          scopes.length > 0 && withNote(scopeWords(row), 'A gateway checks them only if it is given the description.'),
        ],
        ['Token', skipAuth && withNote('The service asks for none', 'The rules below still decide who gets through.')],
      ]}
    />
  );
}
