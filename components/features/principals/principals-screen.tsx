'use client';

import { Plus, Upload, Users } from 'lucide-react';
import { useState } from 'react';
import { CreatePrincipalDialog } from '@/components/shared/create-principal-dialog';
import { type Column, DataTable } from '@/components/shared/data-table';
import { PageFrame } from '@/components/shared/page-frame';
import { useCan } from '@/components/shared/use-capabilities';
import { setUrlParams, useUrlChoice, useUrlFlag, useUrlState } from '@/components/shared/use-url-state';
import { capitalised, numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { pages } from '@/lib/contracts/pages';
import { importMembers } from '@/lib/contracts/people/member-import';
import { type PrincipalKind, type PrincipalRow, principalKinds, principals } from '@/lib/contracts/principal';
import { ImportMembersDialog } from './member-import/import-dialog';
import { PositionTree } from './position-tree';
import { PrincipalPanel } from './principal-panel';

const purposes = {
  role: 'A role is a job that callers do, such as teller. Its name gives no rights in this portal: it has only what Portal handlers grants it.',
  group: 'A group is a team or a branch that callers belong to.',
  position: 'A position is a place in the organisation, such as branch manager.',
  attribute: 'An attribute is a fact with a value for each caller, such as their region.',
};

const parentsColumn = (header: string): Column<PrincipalRow> => ({
  header,
  className: 'w-1/5',
  cell: ({ parents }) => <code className="line-clamp-2 text-soft text-xs">{parents?.join(', ')}</code>,
});

const columnsOf = (kind: PrincipalKind): Column<PrincipalRow>[] => [
  {
    header: 'Name',
    sortBy: 'name',
    className: 'w-1/4',
    cell: ({ name }) => <code className="font-medium text-xs">{name}</code>,
  },
  {
    header: 'Description',
    sortBy: 'description',
    className: 'text-soft',
    cell: ({ description }) => <span className="line-clamp-2">{description}</span>,
  },
  ...(kind === 'role' ? [parentsColumn('Inherits from')] : kind === 'position' ? [parentsColumn('Parent')] : []),
  {
    header: 'Members',
    className: 'w-24 text-right tabular-nums',
    cell: ({ members }) => members?.toLocaleString('en'),
  },
  {
    header: 'Grants and filters',
    className: 'w-36 text-right tabular-nums',
    cell: ({ uses, parents }) =>
      uses === 0 ? (
        <span className="text-faint">{kind === 'role' && parents?.length ? 'Only inherited' : 'None'}</span>
      ) : (
        uses && numeral(uses)
      ),
  },
];

export function PrincipalsScreen() {
  const [kind] = useUrlChoice('kind', principalKinds);
  const [name, setName] = useUrlState('name');
  const [creating, setCreating] = useUrlFlag('new');
  const [importing, setImporting] = useState(false);
  const [canCreate, canImport] = [useCan(principals[kind].create), useCan(importMembers)];
  return (
    <PageFrame
      page={pages.principals}
      actions={
        <>
          {canImport && (
            <Button icon={Upload} onClick={() => setImporting(true)}>
              Import members
            </Button>
          )}
          {canCreate && (
            <Button variant="primary" icon={Plus} onClick={() => setCreating(true)}>
              New {kind}
            </Button>
          )}
        </>
      }
    >
      <Tabs
        label="Kinds"
        value={kind}
        tabs={principalKinds.map((value) => ({ value, label: `${capitalised(value)}s` }))}
        onChange={(next) => setUrlParams({ kind: next, name: null, q: null, page: null })}
        className="grid grid-cols-1 gap-4 pt-4"
      >
        <p className="text-soft">{purposes[kind]}</p>
        {kind === 'position' && <PositionTree onOpen={setName} />}
        <DataTable
          key={kind}
          contract={principals[kind].list}
          noun={`${kind}s`}
          columns={columnsOf(kind)}
          rowKey={(row) => row.name}
          onOpen={(row) => setName(row.name)}
          empty={
            <EmptyState icon={Users} title={`No ${kind}s yet`}>
              Create one, or import a rule.yml that names some. Then grant it endpoints on an API’s page.
            </EmptyState>
          }
        />
      </Tabs>
      {creating && (
        <CreatePrincipalDialog kind={kind} onCreated={(row) => setName(row.name)} onClose={() => setCreating(false)} />
      )}
      {importing && <ImportMembersDialog onClose={() => setImporting(false)} />}
      {name && <PrincipalPanel key={`${kind}:${name}`} kind={kind} name={name} onClose={() => setName('')} />}
    </PageFrame>
  );
}
