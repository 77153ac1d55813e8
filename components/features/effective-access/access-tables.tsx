import { Filter, SearchX } from 'lucide-react';
import { matcher } from '@/components/features/access-grid/model/lines';
import { links } from '@/components/shared/links';
import { useUrlChoice, useUrlState } from '@/components/shared/use-url-state';
import { Badge } from '@/components/ui/badge';
import { SearchInput } from '@/components/ui/input';
import { Link } from '@/components/ui/link';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { EmptyState } from '@/components/ui/states';
import { pages } from '@/lib/contracts/pages';
import type { EffectiveAccess, HandlerAccess, Way } from '@/lib/contracts/registry/operations';
import { portalApi } from '@/lib/contracts/registry/portal-api';
import { PlainTable } from './plain-table';
import { describeFilters, describeWay, scopeLabels } from './words';

function Through({ handler }: { handler: HandlerAccess }) {
  const href = ({ holder }: Way) => links.grid({ ...portalApi, endpoint: handler.id, holder });
  return handler.ways.map((way) => (
    <p key={describeWay(way)} className="text-soft">
      {way.by === 'built-in' ? (
        describeWay(way)
      ) : (
        <Link className="link" href={href(way)}>
          {describeWay(way)}
        </Link>
      )}
    </p>
  ));
}

function Data({ handler }: { handler: HandlerAccess }) {
  if (handler.scope === 'none') return <span className="text-faint">{scopeLabels.none}</span>;
  return (
    <>
      {scopeLabels[handler.scope]}
      {describeFilters(handler).map((text) => (
        <p key={text} className="flex gap-1 text-soft text-xs">
          <Filter className="mt-0.5 size-3 text-accent-text" />
          {text}
        </p>
      ))}
    </>
  );
}

export function PagesTable({ access }: { access: EffectiveAccess }) {
  const rows = Object.values(pages).flatMap(({ pageId, route, title, read }) => {
    const page = access.pages.find((each) => each.pageId === pageId);
    const handler = access.handlers.find(({ id }) => id === read.id);
    if (!page?.visible || !handler) return [];
    const cells = [
      <span key="page" className="font-medium">
        {route.includes('{apiId}') ? `An API’s ${title} tab` : title}
      </span>,
      <Data key="reads" handler={handler} />,
      <span key="scopes" className="flex flex-wrap gap-1 font-mono">
        {page.scopes.map((scope) => (
          <Badge key={scope}>{scope}</Badge>
        ))}
      </span>,
      <Through key="through" handler={handler} />,
    ];
    return { key: pageId, cells };
  });
  return <PlainTable label="Pages" headers={['Page', 'Reads', 'Scopes', 'Through']} rows={rows} />;
}

const views = {
  allowed: { label: 'Allowed', keeps: ({ scope }: HandlerAccess) => scope !== 'none' },
  policy: {
    label: 'Granted or filtered',
    keeps: (handler: HandlerAccess) =>
      handler.ways.some(({ by }) => by !== 'built-in') ||
      (handler.scope !== 'none' && describeFilters(handler).length > 0),
  },
  refused: { label: 'Refused', keeps: ({ scope }: HandlerAccess) => scope === 'none' },
};
const viewNames = ['allowed', 'policy', 'refused'] as const;

export function HandlersTable({ handlers }: { handlers: HandlerAccess[] }) {
  const [search, setSearch] = useUrlState('q');
  const [view, setView] = useUrlChoice('show', viewNames);
  const matches = matcher(search);
  const found = handlers.filter(({ name, summary }) => matches(`${name} ${summary}`.toLowerCase()));
  const options = viewNames.map((value) => ({
    value,
    label: (
      <>
        {views[value].label}{' '}
        <span className="font-normal text-faint tabular-nums">{found.filter(views[value].keeps).length}</span>
      </>
    ),
  }));
  const rows = found
    .filter(views[view].keeps)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
    .map((handler) => ({
      key: handler.id,
      cells: [
        <div key="handler">
          <p className="font-mono text-xs">{handler.name}</p>
          <p className="text-faint text-xs">{handler.summary}</p>
        </div>,
        <Data key="data" handler={handler} />,
        view === 'refused' ? `Needs ${handler.needs}` : <Through key="through" handler={handler} />,
      ],
    }));
  return (
    <div className="grid grid-cols-1 gap-3">
      <div className="flex flex-wrap gap-2">
        <SearchInput label="Search handlers" value={search} onChange={setSearch} />
        <SegmentedControl label="Show" value={view} options={options} onChange={setView} />
      </div>
      {rows.length > 0 ? (
        <PlainTable
          label="Handlers"
          headers={['Handler', 'Data', view === 'refused' ? 'Why' : 'Through']}
          rows={rows}
        />
      ) : (
        <EmptyState
          icon={SearchX}
          title={search ? `No handler here matches “${search}”` : 'No handler is in this view'}
        />
      )}
    </div>
  );
}
