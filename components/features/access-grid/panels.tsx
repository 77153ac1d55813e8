import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { FindingLinks } from '@/components/shared/finding-links';
import { FindingsList } from '@/components/shared/findings-list';
import { holderFromParam, holderParam } from '@/components/shared/links';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { SidePanel } from '@/components/ui/side-panel';
import { EmptyState } from '@/components/ui/states';
import type { Holder } from '@/lib/policy/document/types';
import { CellPanel } from './cell-panel/cell-panel';
import { EndpointPanel } from './endpoint-panel/endpoint-panel';
import { columnFor, type GridModel } from './model/grid-model';

export const openPanel = ({ endpoint }: { endpoint?: string }, holder?: Holder) =>
  setUrlParams({ endpoint, holder: holder && holderParam(holder), findings: null });

const close = () => openPanel({});

/** The side panel that the address names: a cell, an endpoint or the findings. */
export function Panels({ model }: { model: GridModel }) {
  const version = useVersionRef();
  const params = useUrlParams();
  const key = params.get('endpoint');
  const holder = holderFromParam(params.get('holder'));
  if (!key) {
    return (
      params.has('findings') && (
        <SidePanel title="Findings" description="What looks wrong in this version’s draft." size="md" onClose={close}>
          {model.findings.length === 0 && <EmptyState title="Nothing was found" />}
          <FindingsList
            findings={model.findings}
            detail={(finding) => <FindingLinks finding={finding} {...version} />}
          />
        </SidePanel>
      )
    );
  }
  const row = model.rows.find(({ endpoint }) => endpoint === key);
  if (!row) {
    return (
      <SidePanel title="No such endpoint" onClose={close}>
        <EmptyState title={`Version ${version.apiVersion} has no ${key}`}>
          It may have been renamed or forgotten. Close this and search the grid.
        </EmptyState>
      </SidePanel>
    );
  }
  if (!holder) return <EndpointPanel key={row.endpointId} model={model} row={row} onClose={close} />;
  const column = columnFor(model.columns, holder);
  return <CellPanel key={row.endpointId + column.id} model={model} row={row} column={column} onClose={close} />;
}
