import { differencesOf, summaryOf } from '@/lib/contracts/events/differences';
import { actionName, entityName, UUID } from '@/lib/contracts/events/names';
import type { Caller } from '@/lib/server/auth/caller';
import { toJsonText } from '@/lib/server/db/json-text';
import type { Bound } from './bound';
import { isPolicy, withoutPolicy } from './events/readers';

/** What a command changed. It must hold no secret. */
export interface AuditDetails {
  entityId: string;
  /** In words, for a side effect that the operation's own name would misdescribe. */
  action?: string;
  before?: unknown;
  after?: unknown;
}

const SUMMARY_LENGTH = 1000;
const LARGE = 8000;

function summarise(entity: string, emails: Record<string, string>, sides: (string | null)[]) {
  const parsed = sides.map((side): unknown => JSON.parse(side ?? 'null'));
  // Everyone who may read the event can search its summary.
  const [before, after] = isPolicy(entity) ? parsed : parsed.map(withoutPolicy);
  const summary = summaryOf(differencesOf({ entity, emails, before, after }));
  const short = summary.length > SUMMARY_LENGTH ? `${summary.slice(0, SUMMARY_LENGTH)}…` : summary;
  return short.replace(/[\0\p{Surrogate}]/gu, '');
}

export function auditStore({ tx, hostId }: Bound) {
  /** An event keeps the addresses of the users it names, since it outlives them. */
  async function emailsOf(ids: string[]) {
    if (ids.length === 0) return new Map<string, string>();
    const users = await tx.$queryRaw<{ userId: string; email: string }[]>`
      SELECT "userId"::text, email FROM "HostUser" JOIN "User" USING ("userId")
      WHERE "hostId" = ${hostId}::uuid AND "userId" = ANY(${[...new Set(ids)]}::uuid[])`;
    return new Map(users.map(({ userId, email }) => [userId, email]));
  }

  return {
    async record(
      actor: Pick<Caller, 'userId' | 'email'>,
      serviceId: string,
      entity: string,
      details: AuditDetails | AuditDetails[],
    ) {
      const events = [details].flat().map((event) => {
        const [before, after] = [toJsonText(event.before), toJsonText(event.after)];
        const ids = `${before}${after}`.match(UUID) ?? [];
        const { entityId, action = actionName(serviceId) } = event;
        return { entityId, action, entityName: entityName(entity, event, serviceId), before, after, ids };
      });
      const known = await emailsOf(events.flatMap(({ ids }) => ids));
      const data = events.map(({ ids, ...event }) => {
        const emails = Object.fromEntries(ids.filter((id) => known.has(id)).map((id) => [id, known.get(id) ?? id]));
        return {
          ...{ hostId, actorId: actor.userId, actorEmail: actor.email, serviceId, entity, ...event },
          summary: summarise(entity, emails, [event.before, event.after]),
          large: (event.before?.length ?? 0) + (event.after?.length ?? 0) > LARGE,
          emails: JSON.stringify(emails),
        };
      });
      await tx.auditEvent.createMany({ data });
    },
  };
}
