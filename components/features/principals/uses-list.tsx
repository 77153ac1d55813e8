import { EndpointKey } from '@/components/shared/endpoint-key';
import { links } from '@/components/shared/links';
import { LongList } from '@/components/shared/long-list';
import { Link } from '@/components/ui/link';
import type { OutputOf } from '@/lib/contracts/define';
import type { PrincipalKind, principals } from '@/lib/contracts/principal';

export interface PrincipalProps {
  kind: PrincipalKind;
  principal: OutputOf<typeof principals.role.read>;
}

export function UsesList({ kind, principal: { name, usedBy, parents } }: PrincipalProps) {
  if (usedBy.length === 0) {
    return (
      <p className="card px-3 py-2 text-soft">
        {kind === 'role' && parents?.length ? 'It has only what it inherits.' : 'No endpoint names it yet.'}{' '}
        <Link href={links.apis} className="link">
          Open an API
        </Link>{' '}
        to grant it endpoints.
      </p>
    );
  }
  // The grid has a column for each value of an attribute, so the name alone picks no cell.
  const holder = kind === 'attribute' ? undefined : { dimension: kind, name };
  return (
    <LongList label="Uses" items={usedBy} first={10}>
      {({ endpoint, ...version }) => (
        <Link
          href={links.grid(holder ? { ...version, endpoint, holder } : { ...version, q: endpoint })}
          className="flex items-baseline justify-between gap-3 hover:text-accent-text"
        >
          <EndpointKey aligned endpoint={endpoint} />
          <span className="max-w-40 shrink-0 truncate text-faint text-xs">
            {version.apiId} {version.apiVersion}
          </span>
        </Link>
      )}
    </LongList>
  );
}
