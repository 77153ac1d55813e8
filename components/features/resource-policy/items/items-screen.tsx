import { Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { TabBody } from '@/components/features/resource-policy/frame';
import { useAccess } from '@/components/features/resource-policy/use-access';
import { type Column, DataTable } from '@/components/shared/data-table';
import { IfCan } from '@/components/shared/if-can';
import { setUrlParams, useUrlParams } from '@/components/shared/use-url-state';
import { Button, IconButton } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/states';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { DeleteDialog } from './delete-dialog';
import { type FormOf, ItemPanel } from './item-panel';
import type { Kind, Stored } from './kinds';
import { useWarnings, Warnings } from './warnings';

export const openItem = (itemId: string) => setUrlParams({ item: itemId });

interface ItemsScreenProps<Fields extends object, Row extends Stored<Fields>> {
  kind: Kind<Fields, Row>;
  description: ReactNode;
  /** What to do while there are none. */
  advice: string;
  /** A row's warnings go under its first cell. */
  columns: [Column<Row>, ...Column<Row>[]];
  Form: FormOf<Fields, Row>;
  /** What deleting a row would do. */
  consequence: (row: Row, access: AccessDocument) => string;
  isProtected?: (row: Row) => boolean;
  actions?: (row: Row) => ReactNode;
  /** Goes above the list. */
  children?: ReactNode;
}

/** A list whose rows are added and edited in a side panel, which the URL opens. */
export function ItemsScreen<Fields extends object, Row extends Stored<Fields>>(props: ItemsScreenProps<Fields, Row>) {
  const { kind, description, advice, Form, consequence, isProtected, actions, children } = props;
  const params = useUrlParams();
  const itemId = params.get('item') || undefined;
  const [deleting, setDeleting] = useState<Row>();
  const { access } = useAccess();
  const warningsOf = useWarnings(kind.section);
  const [first, ...rest] = props.columns;

  const cell = (row: Row) => (
    <>
      {first.cell(row)}
      <Warnings brief findings={warningsOf(row)} />
    </>
  );
  const rowActions = (row: Row) => (
    <>
      {actions?.(row)}
      {!isProtected?.(row) && (
        <IfCan call={kind.remove}>
          <IconButton icon={Trash2} label={`Delete ${kind.nameOf(row)}`} onClick={() => setDeleting(row)} />
        </IfCan>
      )}
    </>
  );
  const add = (
    <IfCan call={kind.create}>
      <Button variant="primary" icon={Plus} className="ml-auto" onClick={() => setUrlParams({ new: '1' })}>
        New {kind.noun}
      </Button>
    </IfCan>
  );

  return (
    <TabBody description={description}>
      {children}
      <DataTable
        contract={kind.list}
        noun={kind.plural}
        columns={[{ ...first, cell }, ...rest]}
        rowKey={(row) => row.itemId}
        onOpen={(row) => openItem(row.itemId)}
        rowActions={rowActions}
        toolbar={add}
        empty={<EmptyState title={`No ${kind.plural} yet`}>{advice}</EmptyState>}
      />
      {(itemId || params.has('new')) && (
        <ItemPanel key={itemId} {...{ kind, itemId, Form }} onClose={() => setUrlParams({ item: null, new: null })} />
      )}
      {deleting && (
        <DeleteDialog
          kind={kind}
          row={deleting}
          consequence={consequence(deleting, access)}
          onClose={() => setDeleting(undefined)}
        />
      )}
    </TabBody>
  );
}
