import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { FindingLinks } from '@/components/shared/finding-links';
import { FindingsList } from '@/components/shared/findings-list';
import { SidePanel } from '@/components/ui/side-panel';
import { EmptyState } from '@/components/ui/states';
import { CellPanel } from './cell-panel/cell-panel';
import { EndpointPanel } from './endpoint-panel/endpoint-panel';
import { columnFor, type GridModel } from './model/grid-model';
import { closePanel, useOpenPanel } from './open-panel';

export function Panels({ model }: { model: GridModel }) {
  const version = useVersionRef();
  const { key, holder, findings } = useOpenPanel();
  if (!key) {
    return (
      findings && (
        <SidePanel
          title="Findings"
          description="What looks wrong in this version’s draft."
          size="md"
          onClose={closePanel}
        >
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
      <SidePanel title="No such endpoint" onClose={closePanel}>
        <EmptyState title={`Version ${version.apiVersion} has no ${key}`}>
          It may have been renamed or forgotten. Close this and search the grid.
        </EmptyState>
      </SidePanel>
    );
  }
  if (!holder || row.retired)
    return <EndpointPanel key={row.endpointId} model={model} row={row} onClose={closePanel} />;
  const column = columnFor(model.columns, holder);
  return <CellPanel key={row.endpointId + column.id} model={model} row={row} column={column} onClose={closePanel} />;
}
