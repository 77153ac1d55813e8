import type { call } from '@/lib/client/call';
import { type AuditEvent, getAuditEvent, getFreshAuditEvent } from '@/lib/contracts/audit';
import type { InputOf } from '@/lib/contracts/define';
import { type Difference, differencesOf } from '@/lib/contracts/events/differences';
import { entityLabel } from '@/lib/contracts/events/names';

export type Matching = InputOf<typeof getAuditEvent>;

const PAGE = 500;
const MOST_EVENTS = 50_000;
const MOST_CHARACTERS = 50_000_000;
// A spreadsheet's cell holds 32,767 characters, and the writer may add apostrophes.
const CELL = 20_000;

const header = ['Time (UTC)', 'Who', 'Action', 'Kind', 'Record', 'Before', 'After', 'Record id', 'Operation', 'Event'];

function sideOf(differences: Difference[], side: 'before' | 'after') {
  const text = differences.flatMap((each) => (each[side] ? `${each.field}: ${each[side]}` : [])).join('\n');
  return text.length > CELL ? `${text.slice(0, CELL)}… (cut short: open the event in the portal)` : text;
}

function rowOf(event: AuditEvent) {
  const { createdAt, actorEmail, action, entity, entityName, entityId, serviceId, eventId } = event;
  const differences = differencesOf(event);
  // Spreadsheets read this form as a time, and the one with T and Z as text.
  const time = createdAt.slice(0, 19).replace('T', ' ');
  const sides = [sideOf(differences, 'before'), sideOf(differences, 'after')];
  return [time, actorEmail, action, entityLabel(entity), entityName, ...sides, entityId, serviceId, `${eventId}`];
}

interface Options {
  ask: typeof call;
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
  most?: number;
}

/** The events that match, newest first, as a table. At a limit it stops, and `rest` matches those left. */
export async function exportEvents(matching: Matching, { ask, signal, onProgress, most = MOST_EVENTS }: Options) {
  const rows: string[][] = [];
  let { beforeEventId } = matching;
  let [left, characters] = [1, 0];
  const full = () => rows.length >= most || characters >= MOST_CHARACTERS;
  while (left > 0 && !full()) {
    const page = await ask(getAuditEvent, { ...matching, beforeEventId, limit: PAGE }, signal);
    left = page.total;
    for (const event of page.items) {
      if (full()) break;
      const row = rowOf(event.large ? await ask(getFreshAuditEvent, { eventId: event.eventId }, signal) : event);
      rows.push(row);
      characters += row.join('').length;
      [left, beforeEventId] = [left - 1, event.eventId];
      onProgress?.(rows.length, Math.min(most, rows.length + left));
    }
  }
  return { table: [header, ...rows], events: rows.length, left, rest: { ...matching, beforeEventId } };
}
