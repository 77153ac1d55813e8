import { scalarText } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import type { Claims, Outcome, Question } from '@/lib/policy/question';
import type { Expectation } from './types';

/** What a caller would notice of an outcome. Reasons and rule ids are left out, so that rewording a policy fails no test. */
export function expectationOf({ allowed, filterError, body, bodyText, result, visible }: Outcome): Expectation {
  const noticed = Object.entries({ allowed, filterError, body, bodyText, result, visible });
  return Object.fromEntries(noticed.filter(([, value]) => value !== undefined));
}

function callerIn(claims: Claims | undefined): string {
  const named = ['role', 'roles', 'grp', 'groups', 'pos', 'email', 'sub', 'uid', 'id'].map((name) => claims?.[name]);
  const names = named.map((value) => [value].flat().flatMap((item) => scalarText(item) || []));
  return names.find((list) => list.length > 0)?.join(' + ') ?? (claims ? 'A caller' : 'Nobody');
}

function sentence(question: Question, { allowed }: Expectation): string {
  const may = allowed === false ? 'may not' : 'may';
  if ('check' in question) {
    const { subject, action, resource } = question.check;
    const what = [typeof action === 'string' ? action : action.name, resource.type, resource.id].filter(Boolean);
    return `${subject.id ?? callerIn(subject)} ${may} ${what.join(' ')}`;
  }
  if ('tool' in question) return `${callerIn(question.tool.claims)} ${may} call ${question.tool.name}`;
  if ('tools' in question) return `${callerIn(question.claims)} sees the right tools`;
  const { claims, method, path } = question.request;
  return `${callerIn(claims)} ${may} ${method.toUpperCase()} ${path}`;
}

/** `teller may GET /accounts`, with a number if that is taken. */
export function nameFor(question: Question, expect: Expectation, taken: ReadonlySet<string>): string {
  const stem = sentence(question, expect)
    .slice(0, limits.nameLength - 10)
    .replace(/[\p{Cc}\p{Surrogate}]/gu, ' ');
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem} (${number})`;
  return name;
}
