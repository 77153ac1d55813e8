import { usePortalQuery } from '@/lib/client/hooks';
import { isPortalError, type PortalError } from '@/lib/contracts/errors';
import type { RecordKind, RecordRow } from '@/lib/contracts/records/family';

/** The row that a command should name: the one that was opened, until the user has been told that it changed. */
export function useLatest(kind: RecordKind, opened: RecordRow | undefined, failure: PortalError | null) {
  const id = { [kind.key]: opened?.[kind.key] };
  const stale = isPortalError(failure, 'stale');
  const fresh = usePortalQuery(kind.read, stale ? id : undefined).data;
  const row = fresh ?? opened;
  return { row, stale, ref: { ...id, aggregateVersion: row?.aggregateVersion ?? 0 } };
}

/** What a title or a message calls a row. A column filter may have taken its name. */
export const nameOf = ({ title, noun }: RecordKind, row: RecordRow) => String(row[title] ?? `this ${noun}`);
