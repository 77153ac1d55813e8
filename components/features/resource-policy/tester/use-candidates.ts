import { useMemo } from 'react';
import { usePortalQuery } from '@/lib/client/hooks';
import { listUserByHostId, type UserRow } from '@/lib/contracts/user';
import type { Check, Entity } from '@/lib/policy/resource/check';
import { propertiesOfRecord, recordOfProperties } from '@/lib/policy/resource/properties';
import type { AccessDocument, DirectoryEntry } from '@/lib/policy/resource/types';

export interface Candidate extends DirectoryEntry {
  label: string;
  /** Where it is known from. */
  source: string;
  /** What the portal adds for one of the host's users. */
  member?: { email: string; roles: unknown[] };
}

export const keyOf = ({ type, id }: Entity | DirectoryEntry) => JSON.stringify([type, id]);

const candidate = (entry: DirectoryEntry, source: string): Candidate => ({ ...entry, label: entry.id, source });

function asMember(subject: Candidate, users: ReadonlyMap<unknown, UserRow>): Candidate {
  const known = recordOfProperties(subject.properties);
  const user = users.get(subject.id.toLowerCase()) ?? users.get(known.email);
  if (!user) return subject;
  const held = user.locked ? [] : user.holds.flatMap(({ dimension, name }) => (dimension === 'role' ? name : []));
  const member = { email: String(known.email ?? user.email), roles: [...new Set([known.roles ?? [], held].flat())] };
  return { ...subject, member, properties: propertiesOfRecord({ ...known, ...member }) };
}

function distinct(all: Candidate[]) {
  const byKey = new Map<string, Candidate>();
  for (const one of all) if (!byKey.has(keyOf(one))) byKey.set(keyOf(one), one);
  return [...byKey.values()];
}

/** Whom and what the tester offers: the directory, the host's users, and the resources that rules name. */
export function useCandidates({ subjects, resources, resourceRules }: AccessDocument) {
  const users = usePortalQuery(listUserByHostId, {}).data?.items;
  return useMemo(() => {
    const listed = (entry: DirectoryEntry) => candidate(entry, 'in the directory');
    const byName = new Map(users?.flatMap((user) => [user.email, user.userId].map((name) => [name, user] as const)));
    const members = (users ?? []).map(({ email }) =>
      candidate({ type: 'user', id: email, properties: [] }, 'in this host'),
    );
    const guarded = resourceRules.flatMap(({ resourceType: type, resourceId: id }) =>
      id === undefined ? [] : candidate({ type, id, properties: [] }, 'in a resource rule'),
    );
    return {
      subjects: distinct([...subjects.map(listed), ...members]).map((subject) => asMember(subject, byName)),
      resources: distinct([...resources.map(listed), ...guarded]),
    };
  }, [subjects, resources, resourceRules, users]);
}

/** A check that only a change of policy can answer differently: it carries its clock, and a member's roles. */
export function pinned(check: Check, completed: Check, subjects: readonly Candidate[]): Check {
  const member = subjects.find((one) => keyOf(one) === keyOf(check.subject))?.member;
  const time = check.context?.time ?? `${String(completed.context?.time).slice(0, 16)}:00Z`;
  return { ...check, subject: { ...member, ...check.subject }, context: { ...check.context, time } };
}
