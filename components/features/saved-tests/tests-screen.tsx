'use client';

import { Check, ListChecks, Pencil, Trash2, X } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { type Column, DataTable } from '@/components/shared/data-table';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { AcceptButton, Differences, targetOf, testLink } from '@/components/shared/saved-tests/test-parts';
import { useUrlChoice } from '@/components/shared/use-url-state';
import { Badge } from '@/components/ui/badge';
import { ButtonLink, IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { pages } from '@/lib/contracts/pages';
import { deletePolicyTest, type FailedTest, getPolicyTest, type TestRow } from '@/lib/contracts/saved-tests/tests';
import { Coverage } from './coverage';
import { RenameDialog } from './rename-dialog';

const columns: Column<FailedTest>[] = [
  {
    header: 'Test',
    sortBy: 'name',
    cell: ({ name, differences }) => (
      <span className="grid gap-1">
        <span className="font-medium">{name}</span>
        {differences.length > 0 && <Differences lines={differences} />}
      </span>
    ),
  },
  {
    header: 'On the draft',
    className: 'w-28',
    cell: ({ differences }) =>
      differences.length > 0 ? (
        <Badge tone="danger" icon={X}>
          Fails
        </Badge>
      ) : (
        <Badge tone="success" icon={Check}>
          Passes
        </Badge>
      ),
  },
  { header: 'About', sortBy: 'apiId', className: 'w-40', cell: targetOf },
  { header: 'By', sortBy: 'authorEmail', className: 'w-52 text-soft', cell: (test) => test.authorEmail },
];

function TestList() {
  const [renaming, setRenaming] = useState<TestRow>();
  const [deleting, setDeleting] = useState<TestRow>();
  return (
    <>
      <DataTable
        contract={getPolicyTest}
        noun="tests"
        columns={columns}
        rowKey={(test) => test.testId}
        rowHref={(test) => testLink(test)}
        rowActions={(test) => (
          <>
            {test.differences.length > 0 && <AcceptButton test={test} />}
            <IconButton icon={Pencil} label="Rename" onClick={() => setRenaming(test)} />
            <IconButton icon={Trash2} label="Delete" onClick={() => setDeleting(test)} />
          </>
        )}
        empty={
          <EmptyState
            icon={ListChecks}
            title="No tests are saved"
            action={<ButtonLink href={links.simulator()}>Open the simulator</ButtonLink>}
          >
            Choose “Save as test” on a simulation or a logged decision, or import a file of tests with its API.
          </EmptyState>
        }
      />
      {renaming && <RenameDialog test={renaming} onClose={() => setRenaming(undefined)} />}
      {deleting && (
        <ConfirmCommand
          danger
          contract={deletePolicyTest}
          input={{ testId: deleting.testId, aggregateVersion: deleting.aggregateVersion }}
          title={`Delete “${deleting.name}”?`}
          description="A change that breaks this answer will no longer be stopped."
          confirmLabel="Delete"
          done="Deleted the test"
          onClose={() => setDeleting(undefined)}
        />
      )}
    </>
  );
}

const tabs = [
  { value: 'tests', label: 'Saved tests' },
  { value: 'coverage', label: 'Not covered' },
] as const;

export function TestsScreen() {
  const [tab, setTab] = useUrlChoice('tab', ['tests', 'coverage']);
  return (
    <PageFrame
      page={pages.tests}
      description="Answers that must not change. They run at every review, and a failure stops the publishing."
    >
      <Tabs label="Tests" value={tab} tabs={tabs} onChange={setTab}>
        {tab === 'tests' ? <TestList /> : <Coverage />}
      </Tabs>
    </PageFrame>
  );
}
