import { EndpointKey } from '@/components/shared/endpoint-key';
import { count, numeral } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import type { BulkAction, BulkPlan } from './model/bulk-plan';
import type { GridColumn, GridContext, GridRow } from './model/grid-model';

const MOST_NAMED = 100;

const on = (size: number, text: string) => size > 0 && `On ${count(size, 'endpoint')}, ${text}`;

function outcomes(action: BulkAction, plan: BulkPlan) {
  const granting = action === 'grant';
  return [
    on(plan.plain, granting ? 'it is granted with no filters: every row and column.' : 'its grant is revoked.'),
    on(plan.keepFilters, 'it is granted, and the filters of the cell are left alone.'),
    on(plan.loseFilters, 'its grant and filters go. A caller who also holds another grant is no longer held to them.'),
    on(plan.inherit, 'it still gets in by a grant that it inherits, with the rows and columns of its parents.'),
    on(plan.stayOpen, 'callers can still get in with no grant. Any filters there are left alone.'),
    on(plan.unchanged, granting ? 'it is already granted, so nothing changes.' : 'there is no grant to revoke.'),
    on(plan.retired, 'nothing changes, because a retired endpoint stays denied.'),
  ];
}

interface ConsequencesProps {
  action: BulkAction;
  plan: BulkPlan;
  column: GridColumn;
  context: GridContext;
}

function sideEffects({ action, plan, column: { dimension, name }, context: { config, heirs } }: ConsequencesProps) {
  if (plan.edits.length === 0) return [];
  const granting = action === 'grant';
  return [
    granting && on(plan.close, 'callers with no grant get in today, and no longer will.'),
    on(plan.getOwnEntry, 'an entry of its own replaces the key or default that it followed.'),
    on(plan.followed, 'the change also applies to endpoints that follow it.'),
    on(plan.wake, 'the standard rule also puts other idle grants or filters in force.'),
    dimension === 'role' && heirs.has(name) && 'The change passes to the roles that inherit from it.',
    granting && dimension === 'attribute' && 'Where several attributes are granted, a caller needs all of them.',
    granting && config.accessRuleLogic === 'all' && 'A caller must also pass every other access rule of an endpoint.',
  ];
}

function Points({ title, points }: { title?: string; points: (string | false)[] }) {
  const said = points.filter((point) => point !== false);
  if (said.length === 0) return null;
  return (
    <div className="grid gap-1">
      {title && <p className="font-medium">{title}</p>}
      <ul className="grid list-disc gap-1 pl-4 text-soft">
        {said.map((point) => (
          <li key={point}>{point}</li>
        ))}
      </ul>
    </div>
  );
}

export const Consequences = (props: ConsequencesProps) => (
  <>
    <Points points={outcomes(props.action, props.plan)} />
    <Points title="Among those that change" points={sideEffects(props)} />
  </>
);

export function OutOfView({ rows, selected }: { rows: readonly GridRow[]; selected: number }) {
  if (rows.length === 0) return null;
  const verb = rows.length === 1 ? 'is' : 'are';
  return (
    <Callout tone="warning" title={`${numeral(rows.length)} of the ${numeral(selected)} selected ${verb} out of view`}>
      The search or filter hides these, but they are included:
      <ul aria-label="Out of view" className="mt-1 grid max-h-32 grid-cols-1 gap-0.5 overflow-y-auto">
        {rows.slice(0, MOST_NAMED).map(({ endpointId, endpoint }) => (
          <li key={endpointId}>
            <EndpointKey endpoint={endpoint} aligned />
          </li>
        ))}
        {rows.length > MOST_NAMED && <li>and {numeral(rows.length - MOST_NAMED)} more</li>}
      </ul>
    </Callout>
  );
}
