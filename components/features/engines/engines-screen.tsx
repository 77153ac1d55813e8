'use client';

import { Cpu, Plus } from 'lucide-react';
import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { DataTable } from '@/components/shared/data-table';
import { PageFrame } from '@/components/shared/page-frame';
import { numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import { deleteEngine, type EngineRow, getEngine } from '@/lib/contracts/engines/registry';
import { pages } from '@/lib/contracts/pages';
import { EngineDialog } from './engine-dialog';
import { kinds } from './kinds';

const figure = 'w-24 text-right tabular-nums';

function consequence({ policies }: EngineRow): string {
  const named = policies === 1 ? 'One draft policy names it' : `${numeral(policies)} draft policies name it`;
  return `${policies === 0 ? 'No draft policy names it' : named}. From the next check, a published allow that names it grants nothing, and a deny that names it denies.`;
}

export function EnginesScreen() {
  const [editing, setEditing] = useState<{ engine?: EngineRow }>();
  const [deleting, setDeleting] = useState<EngineRow>();
  return (
    <PageFrame
      page={pages.engines}
      description="OPA and AuthZEN endpoints that a resource policy in any host may delegate to."
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          New engine
        </Button>
      }
    >
      <DataTable
        contract={getEngine}
        noun="engines"
        rowKey={(row) => row.engineId}
        columns={[
          {
            header: 'Name',
            sortBy: 'engineId',
            cell: (row) => (
              <>
                <div className="font-medium">{row.engineId}</div>
                <div className="text-soft text-xs">{row.description}</div>
              </>
            ),
          },
          { header: 'Kind', sortBy: 'kind', className: 'w-24', cell: (row) => kinds[row.kind].label },
          { header: 'URL', sortBy: 'url', cell: (row) => <code className="text-soft text-xs">{row.url}</code> },
          {
            header: 'Secret',
            className: 'w-20',
            cell: (row) => (row.hasSecret ? 'Stored' : <span className="text-faint">None</span>),
          },
          { header: 'Timeout', className: figure, cell: (row) => `${numeral(row.timeoutMs)} ms` },
          { header: 'Policies', className: figure, cell: (row) => numeral(row.policies) },
        ]}
        rowActions={(engine) => (
          <>
            <Button size="sm" variant="ghost" onClick={() => setEditing({ engine })}>
              Edit
            </Button>
            <Button size="sm" variant="ghost" onClick={() => setDeleting(engine)}>
              Delete
            </Button>
          </>
        )}
        empty={
          <EmptyState icon={Cpu} title="No engine is registered">
            Add one to let policies delegate to it. Policies in CEL or Cedar need none.
          </EmptyState>
        }
      />
      {editing && <EngineDialog {...editing} onClose={() => setEditing(undefined)} />}
      {deleting && (
        <ConfirmCommand
          danger
          contract={deleteEngine}
          input={{ engineId: deleting.engineId, aggregateVersion: deleting.aggregateVersion }}
          title={`Delete ${deleting.engineId}?`}
          description={consequence(deleting)}
          confirmLabel="Delete engine"
          done={`Deleted ${deleting.engineId}.`}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </PageFrame>
  );
}
