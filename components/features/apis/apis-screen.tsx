'use client';

import { Boxes, GitBranchPlus, Pencil, Plus, Trash2, Upload } from 'lucide-react';
import { useState } from 'react';
import { type Column, DataTable } from '@/components/shared/data-table';
import { links } from '@/components/shared/links';
import { OwnerActions } from '@/components/shared/ownership/owner-actions';
import { ownerColumn } from '@/components/shared/ownership/owner-column';
import { ClearOwnerDialog, TransferDialog } from '@/components/shared/ownership/owner-dialogs';
import { PageFrame } from '@/components/shared/page-frame';
import { TimeAgo } from '@/components/shared/time-ago';
import { useApiLinks } from '@/components/shared/use-api-links';
import { numeral } from '@/components/shared/words';
import { Button, ButtonLink } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { EmptyState } from '@/components/ui/states';
import { type ApiRow, getApi } from '@/lib/contracts/api';
import { pages } from '@/lib/contracts/pages';
import { records } from '@/lib/contracts/records/kinds';
import { DeleteApiDialog } from './delete-api-dialog';
import { EditApiDialog } from './edit-api-dialog';
import { NewVersionDialog } from './new-version-dialog';

type Task = { to: 'add'; api?: ApiRow } | { to: 'edit' | 'transfer' | 'clear' | 'delete'; api: ApiRow };

const columns: Column<ApiRow>[] = [
  {
    header: 'Name',
    sortBy: 'apiName',
    cell: ({ apiName, apiDesc }) => (
      <>
        <span className="font-medium">{apiName}</span>
        {apiDesc && <span className="line-clamp-1 text-faint text-xs">{apiDesc}</span>}
      </>
    ),
  },
  {
    header: 'Id',
    sortBy: 'apiId',
    className: 'w-1/6',
    cell: ({ apiId }) => <code className="text-soft text-xs">{apiId}</code>,
  },
  { header: 'Versions', className: 'w-1/7', cell: (api) => api.versions && <Versions api={api} /> },
  {
    header: 'Endpoints',
    className: 'w-24 text-right tabular-nums',
    cell: ({ versions }) => versions && numeral(versions[0]?.endpoints ?? 0),
  },
  ownerColumn,
  {
    header: 'Updated',
    sortBy: 'updatedAt',
    className: 'w-32 text-soft',
    cell: (api) => api.updatedAt && <TimeAgo at={api.updatedAt} />,
  },
];

export function ApisScreen() {
  const [task, setTask] = useState<Task>();
  const { apiHref } = useApiLinks();
  const onClose = () => setTask(undefined);
  const actions = (
    <>
      <Button icon={Plus} onClick={() => setTask({ to: 'add' })}>
        New API
      </Button>
      <ButtonLink variant="primary" icon={Upload} href={links.import()}>
        Import an API
      </ButtonLink>
    </>
  );
  return (
    <PageFrame page={pages.apis} actions={actions}>
      <DataTable
        contract={getApi}
        noun="APIs"
        columns={columns}
        rowKey={(api) => api.apiId}
        rowHref={(api) => apiHref({ ...api, versions: api.versions ?? [] })}
        rowActions={(api) => (
          <Menu label={`Actions for ${api.apiName}`}>
            <MenuItem icon={Upload} href={links.import({ apiId: api.apiId })}>
              Import files
            </MenuItem>
            <MenuItem icon={GitBranchPlus} onSelect={() => setTask({ to: 'add', api })}>
              Add an empty version
            </MenuItem>
            {api.canChange && (
              <MenuItem icon={Pencil} onSelect={() => setTask({ to: 'edit', api })}>
                Edit
              </MenuItem>
            )}
            <OwnerActions kind={records.api} row={api} onChoose={(to) => setTask({ to, api })} />
            {api.canChange && <MenuSeparator />}
            {api.canChange && (
              <MenuItem danger icon={Trash2} onSelect={() => setTask({ to: 'delete', api })}>
                Delete
              </MenuItem>
            )}
          </Menu>
        )}
        empty={
          <EmptyState icon={Boxes} title="No APIs yet">
            Import an OpenAPI file or a rule.yml, or create an API and add its endpoints by hand.
          </EmptyState>
        }
      />
      {task?.to === 'add' && <NewVersionDialog api={task.api} onClose={onClose} />}
      {task?.to === 'edit' && <EditApiDialog api={task.api} onClose={onClose} />}
      {task?.to === 'transfer' && <TransferDialog kind={records.api} row={task.api} onClose={onClose} />}
      {task?.to === 'clear' && <ClearOwnerDialog kind={records.api} row={task.api} onClose={onClose} />}
      {task?.to === 'delete' && <DeleteApiDialog api={task.api} onClose={onClose} />}
    </PageFrame>
  );
}

function Versions({ api: { apiId, versions } }: { api: ApiRow }) {
  const { versionHref } = useApiLinks();
  if (versions.length === 0) return <span className="text-faint">None yet</span>;
  return (
    <div className="flex flex-wrap gap-1">
      {versions.map(({ apiVersion }) => (
        <Link
          key={apiVersion}
          href={versionHref({ apiId, apiVersion })}
          className="rounded-sm bg-muted px-1.5 py-0.5 font-mono text-2xs text-soft hover:text-accent-text"
        >
          {apiVersion}
        </Link>
      ))}
    </div>
  );
}
