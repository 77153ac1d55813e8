import { onboardUser } from '@/lib/contracts/accounts/invitations';
import { fieldError, portalError } from '@/lib/contracts/errors';
import { actionName } from '@/lib/contracts/events/names';
import {
  importMembers,
  type MemberImportRow,
  type MemberSource,
  previewMemberImport,
} from '@/lib/contracts/people/member-import';
import { principalKinds } from '@/lib/contracts/principal';
import { decodeCsv } from '@/lib/policy/formats/csv/decode';
import { type KnownNames, readMembers } from '@/lib/policy/formats/csv/members';
import { CsvFault } from '@/lib/policy/formats/csv/table';
import { sha256 } from '@/lib/server/hash';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { emailOf, planMembers } from './plan-members';

const MOST_REPORTED = 20;

function readSource({ content, base64, codePage }: MemberSource, known: KnownNames) {
  if ((content === undefined) === (base64 === undefined)) {
    throw fieldError('content', 'Give the file as "content" or as "base64", and not as both.');
  }
  try {
    return readMembers(content ?? decodeCsv(Buffer.from(base64 ?? '', 'base64'), codePage), known);
  } catch (error) {
    throw error instanceof CsvFault ? fieldError(error.about, error.message) : error;
  }
}

/** One offer for each new person, with the memberships of all their rows. */
function offersIn(rows: readonly MemberImportRow[]) {
  const offers = new Map<string, MemberImportRow['adds'][]>();
  for (const { email, action, adds } of rows) {
    if (action === 'invite') (offers.get(email) ?? offers.set(email, []).get(email))?.push(adds);
  }
  return [...offers].map(([email, adds]) => ({ email, memberships: adds.flat() }));
}

async function plan(source: MemberSource, { store }: HandlerContext) {
  const all = await store.principals.all();
  const names = new Map(principalKinds.map((kind) => [String(kind), new Set<string>()]));
  for (const { dimension, name } of all) names.get(dimension)?.add(name);
  const known: KnownNames = (kind) => names.get(kind) ?? new Set();
  const { lines, columns, notes } = readSource(source, known);
  const userIds = await store.users.idsByEmail(lines.flatMap((line) => emailOf(line) ?? []));
  const { rows, missing } = planMembers(lines, {
    known,
    userIds,
    held: await store.memberImport.heldBy([...userIds.values()]),
    invited: await store.memberImport.invited(),
    createMissing: source.createMissing,
  });
  const rowsThat = (action: MemberImportRow['action']) => rows.filter((row) => row.action === action);
  const added = rowsThat('add').flatMap(({ email, adds }) =>
    adds.map((add) => ({ ...add, email, userId: userIds.get(email) ?? '' })),
  );
  const offers = offersIn(rows);
  const counts = { memberships: added.length, invitations: offers.length, unchanged: rowsThat('nothing').length };
  const digest = sha256(JSON.stringify([rows, missing]));
  return {
    added,
    offers,
    counts,
    preview: { ...counts, errors: rowsThat('error').length, columns, notes, missing, rows, digest },
  };
}

function refuseProblems(rows: readonly MemberImportRow[]) {
  const fields = rows.flatMap(({ line, problems }) =>
    problems.map(({ column, message }) => ({
      field: 'content',
      message: `Line ${line}, column ${column}: ${message}`,
    })),
  );
  if (!fields[0]) return;
  const more = fields.length > 1 ? ` (1 of ${fields.length} errors)` : '';
  throw portalError('invalid', `Nothing was imported. ${fields[0].message}${more}`, {
    fields: fields.slice(0, MOST_REPORTED),
  });
}

export const memberImportHandlers = [
  answer(previewMemberImport, async (source, context) => (await plan(source, context)).preview),

  perform(importMembers, async ({ digest, ...source }, context) => {
    const { store } = context;
    const { added, offers, counts, preview } = await plan(source, context);
    if (digest !== undefined && digest !== preview.digest) {
      throw portalError('stale', 'Members or roles changed after the preview was made. Look at it again.');
    }
    refuseProblems(preview.rows);
    const created = preview.missing;
    await store.memberImport.save(created, added);
    const links = offers.length > 0 ? await store.invitations.createMany(offers) : [];
    // The import's own event is policy, which a host admin may not read.
    const invitations = offers.map((offer, index) => ({
      entityId: offer.email,
      action: actionName(onboardUser.id),
      after: { ...offer, expiresAt: links[index]?.expiresAt },
    }));
    await store.audit.record(context.caller, importMembers.id, onboardUser.access.entity, invitations);
    const memberships = added.map(({ userId: _, ...membership }) => membership);
    return {
      result: { ...counts, created, links },
      audit: { entityId: 'members', after: { created, memberships, invited: offers } },
    };
  }),
];
