import { useMemo, useState } from 'react';
import { ShowMore } from '@/components/shared/show-more';
import { SidePanel } from '@/components/ui/side-panel';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { type AuditEvent, getFreshAuditEvent } from '@/lib/contracts/audit';
import { differencesOf } from '@/lib/contracts/events/differences';
import { entityLabel } from '@/lib/contracts/events/names';

export function EventPanel({ eventId, onClose }: { eventId: number; onClose: () => void }) {
  const { data: event, error, refetch } = usePortalQuery(getFreshAuditEvent, { eventId });
  const when = event && new Date(event.createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'long' });
  return (
    <SidePanel
      size="md"
      title={event ? `${event.action}: ${event.entityName}` : 'Event'}
      description={event && `By ${event.actorEmail} on ${when}`}
      onClose={onClose}
    >
      {error && <ErrorState error={error} onRetry={refetch} />}
      {!error && !event && <LoadingState />}
      {event && (
        <>
          <Differences event={event} />
          <p className="wrap-anywhere text-faint text-xs">
            {entityLabel(event.entity)} <code>{event.entityId}</code> · <code>{event.serviceId}</code>
          </p>
        </>
      )}
    </SidePanel>
  );
}

function Differences({ event }: { event: AuditEvent }) {
  const differences = useMemo(() => differencesOf(event), [event]);
  const [shown, setShown] = useState(100);
  if (differences.length === 0) return <p className="text-soft">No value differs.</p>;
  const sides = (['before', 'after'] as const).filter((side) => differences.some((difference) => difference[side]));
  return (
    <div className="card overflow-hidden">
      <table aria-label="Changes" className="w-full table-fixed text-left">
        <thead className="bg-subtle text-soft text-xs">
          <tr>
            <th className="h-8 px-3 font-medium">What</th>
            {sides.map((side) => (
              <th key={side} className={sides.length === 1 ? 'w-3/5 px-3 font-medium' : 'px-3 font-medium'}>
                {side === 'before' ? 'Before' : 'After'}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="wrap-anywhere">
          {differences.slice(0, shown).map((difference) => (
            <tr key={difference.field} className="border-t align-top">
              <th scope="row" className="px-3 py-2 font-normal text-soft">
                {difference.field}
              </th>
              {sides.map((side) => (
                <td key={side} className="px-3 py-2">
                  <div className="max-h-72 overflow-y-auto whitespace-pre-wrap">
                    {difference[side] || <span className="text-faint">None</span>}
                  </div>
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <ShowMore shown={shown} total={differences.length} onChange={setShown} />
    </div>
  );
}
