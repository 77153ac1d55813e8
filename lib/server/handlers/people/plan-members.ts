import { emailAddress } from '@/lib/contracts/accounts/fields';
import type { MemberImportRow } from '@/lib/contracts/people/member-import';
import { type PrincipalKind, principals } from '@/lib/contracts/principal';
import { nearest } from '@/lib/policy/findings';
import type { KnownNames, MemberLine } from '@/lib/policy/formats/csv/members';
import type { Held } from '@/lib/server/policy-store/people/member-import';

export interface HostFacts {
  known: KnownNames;
  userIds: ReadonlyMap<string, string>;
  held: readonly Held[];
  /** The emails to which the caller has an invitation out. */
  invited: ReadonlySet<string>;
  createMissing: boolean;
}

// Each suggestion searches every name of the host.
const MOST_SUGGESTIONS = 50;

const keyOf = (...parts: string[]) => JSON.stringify(parts);
const folded = (name: string) => name.normalize('NFC').toLowerCase();

/** Checks each name once, and gathers those that the host lacks. */
function nameChecker({ known, createMissing }: HostFacts) {
  const missing: { kind: PrincipalKind; name: string }[] = [];
  const problems = new Map<string, string | undefined>();
  const spellings = new Map<PrincipalKind, Map<string, string>>();

  function check(kind: PrincipalKind, name: string): string | undefined {
    if (known(kind).has(name)) return undefined;
    const invalid = principals[kind].create.input.shape.name.safeParse(name).error?.issues[0]?.message;
    if (invalid) return `"${name.slice(0, 200)}" cannot name ${kind === 'attribute' ? 'an' : 'a'} ${kind}. ${invalid}`;
    const spelled = spellings.get(kind) ?? new Map([...known(kind)].map((other) => [folded(other), other]));
    spellings.set(kind, spelled);
    const twin = spelled.get(folded(name));
    if (twin)
      return `The ${kind} "${name}" is spelled "${twin}" elsewhere. Names are case-sensitive, so write it that way.`;
    spelled.set(folded(name), name);
    missing.push({ kind, name });
    if (createMissing) return undefined;
    const near = missing.length <= MOST_SUGGESTIONS && nearest(name, known(kind));
    return `The ${kind} "${name}" does not exist. ${near ? `Did you mean "${near}"?` : 'Correct it, or have it created.'}`;
  }

  function problemOf(kind: PrincipalKind, name: string) {
    const key = keyOf(kind, name);
    if (!problems.has(key)) problems.set(key, check(kind, name));
    return problems.get(key);
  }
  return { missing, problemOf };
}

function valueProblem(kind: PrincipalKind, name: string, value: string) {
  if (/\p{Cc}/u.test(value)) return `The value of ${name} holds a line break, a tab or another control character.`;
  const problem = principals[kind].addMember.input.shape.value.safeParse(value).error?.issues[0]?.message;
  return problem && `The value of ${name} cannot be used. ${problem}`;
}

function emailProblem(written: string, email: string | undefined) {
  if (email) return undefined;
  return written ? `"${written.slice(0, 254)}" is not an email address.` : 'This row has no email address.';
}

function datesNote({ kind, name, startTs, endTs }: Held) {
  const dates = [startTs && `from ${startTs.toISOString()}`, endTs && `until ${endTs.toISOString()}`].filter(Boolean);
  return dates.length > 0 ? [`The ${kind} "${name}" keeps its dates: ${dates.join(' ')}.`] : [];
}

export const emailOf = ({ email }: MemberLine) => emailAddress.safeParse(email).data;

/** What each row would do. A person may have several rows, and each adds what the earlier ones did not. */
export function planMembers(lines: readonly MemberLine[], facts: HostFacts) {
  const { missing, problemOf } = nameChecker(facts);
  const held = new Map(facts.held.map((row) => [keyOf(row.userId, row.kind, row.name), row]));
  const earlier = new Map<string, { value: string; line: number }>();

  const rows = lines.map((read): MemberImportRow => {
    const { line } = read;
    const email = emailOf(read);
    const userId = email && facts.userIds.get(email);
    const problems = [...read.problems];
    const adds: MemberImportRow['adds'] = [];
    const dated: string[] = [];
    const refuse = (column: string, message?: string) => message && problems.push({ column, message });
    refuse(read.emailColumn, emailProblem(read.email, email));

    for (const { kind, name, value, column } of read.memberships) {
      if (refuse(column, problemOf(kind, name) ?? valueProblem(kind, name, value)) || !email) continue;
      const key = keyOf(userId ?? email, kind, name);
      const [first, current] = [earlier.get(key), held.get(key)];
      if (first && first.value !== value)
        refuse(column, `Line ${first.line} gives ${name} another value, "${first.value}".`);
      if (first) continue;
      earlier.set(key, { value, line });
      if (current) dated.push(...datesNote(current));
      const was = current && current.value !== value ? current.value : undefined;
      if (!current?.direct || was !== undefined) adds.push({ kind, name, value, was });
    }

    if (!email || problems.length > 0)
      return { line, email: email ?? read.email.slice(0, 254), action: 'error', adds: [], problems };
    if (userId)
      return {
        line,
        email,
        action: adds.length > 0 ? 'add' : 'nothing',
        adds,
        problems,
        note: dated.join(' ') || undefined,
      };
    const note = facts.invited.has(email)
      ? 'This replaces your earlier invitation, with its link and all that it gave.'
      : undefined;
    return { line, email, action: 'invite', adds, problems, note };
  });
  return { rows, missing };
}
