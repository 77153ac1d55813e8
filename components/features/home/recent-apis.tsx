import { links } from '@/components/shared/links';
import { TimeAgo } from '@/components/shared/time-ago';
import { useApiLinks } from '@/components/shared/use-api-links';
import { count } from '@/components/shared/words';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';
import type { ApiRow } from '@/lib/contracts/api';

const MOST_SHOWN = 5;

export function RecentApis({ apis }: { apis: readonly ApiRow[] }) {
  const { apiHref } = useApiLinks();
  return (
    <Section
      title="Recent APIs"
      actions={
        <Link href={links.apis} className="link text-xs">
          See all
        </Link>
      }
    >
      <ul className="card divide-y overflow-hidden">
        {apis.slice(0, MOST_SHOWN).map((api) => {
          const [newest] = api.versions;
          return (
            <li key={api.apiId}>
              <Link
                href={apiHref(api)}
                className="flex items-baseline gap-3 px-3.5 py-2 -outline-offset-2 hover:bg-subtle"
              >
                <span className="truncate font-medium">{api.apiName}</span>
                <code className="truncate text-faint text-xs">{newest?.apiVersion}</code>
                <span className="flex-1 truncate text-faint">{api.apiDesc}</span>
                <span className="shrink-0 text-soft">{newest && count(newest.endpoints, 'endpoint')}</span>
                <span className="w-28 shrink-0 text-right text-faint">
                  {api.updatedAt && <TimeAgo at={api.updatedAt} />}
                </span>
              </Link>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
