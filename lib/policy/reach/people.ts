import { groupByKey } from '@/lib/policy/group-by';
import { DEFAULT_SUBJECT_TYPE } from '@/lib/policy/resource/admit';
import type { Entity } from '@/lib/policy/resource/check';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import type { AccessDocument, DirectoryEntry } from '@/lib/policy/resource/types';
import { type Asker, answers, type Reach } from './types';

export interface Person extends Asker {
  userId: string;
  email: string;
  disabled: boolean;
}

const rolesHeld = ({ holds }: Asker) => holds.flatMap(({ dimension, name }) => (dimension === 'role' ? name : []));

/** The one with the most access. */
export const bestOf = (reaches: Reach[]) =>
  reaches.reduce((best, next) => (answers.indexOf(next.answer) < answers.indexOf(best.answer) ? next : best));

/** Joins the directory's subjects to the host's members as a decision does: by id, or else by email. */
export function directoryOf({ subjects }: AccessDocument, people: readonly Person[]) {
  const named = new Map(
    people.flatMap((person) => [person.userId, person.email.toLowerCase()].map((n) => [n, person] as const)),
  );
  const called = (name: unknown) => (typeof name === 'string' ? named.get(name.toLowerCase()) : undefined);
  const entries = groupByKey(
    subjects.map((entry) => [called(entry.id) ?? called(recordOfProperties(entry.properties).email), entry] as const),
  );

  function asSubject(person: Person, { type, id, properties }: DirectoryEntry): Entity {
    const { email = person.email, roles = [] } = recordOfProperties(properties);
    return { type, id, email, roles: Array.isArray(roles) ? [...new Set([...roles, ...rolesHeld(person)])] : roles };
  }

  return {
    /** Those that are none of the people. */
    others: entries.get(undefined) ?? [],
    subjectsOf: (person: Person): Entity[] =>
      (entries.get(person) ?? [{ type: DEFAULT_SUBJECT_TYPE, id: person.userId, properties: [] }]).map((entry) =>
        asSubject(person, entry),
      ),
  };
}
