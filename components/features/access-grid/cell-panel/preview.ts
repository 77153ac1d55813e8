import type { ResponseLayout } from '@/lib/policy/api/types';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { claimNamed } from '@/lib/policy/document/spelling';
import type { PolicyDocument, RowCondition } from '@/lib/policy/document/types';
import { withClaim } from '@/lib/policy/draft/holder-claims';
import { claimReader } from '@/lib/policy/endpoint/claims';
import { sampleQuestion } from '@/lib/policy/endpoint/key';
import type { Claims, Outcome, Question } from '@/lib/policy/question';
import { choicesOf, comparesNumbers } from './condition-form';

/** The claims that conditions read, each with a value that suits its column. */
export function claimsRead(conditions: readonly RowCondition[], own: Claims, layout?: ResponseLayout) {
  const read = new Map<string, string>();
  for (const { column: name, operator, value } of conditions) {
    const claim = claimNamed(value);
    if (claim === undefined || claimReader(claim)(own) !== undefined) continue;
    const column = layout?.columns.find((one) => one.name === name);
    const numeric = comparesNumbers(operator) || column?.type === 'integer' || column?.type === 'number';
    read.set(claim, operator === 'range' ? '10 50' : (choicesOf(column)[0] ?? (numeric ? '10' : 'mine')));
  }
  return read;
}

export const withClaims = (claims: Claims, more: ReadonlyMap<string, string>) =>
  [...more].reduce((all, [name, value]) => withClaim(all, name, value), claims);

export function questionFor(key: string, claims: Claims, bodyText: string | undefined): Question {
  const question = sampleQuestion(key, claims);
  if (bodyText === undefined) return question;
  if ('request' in question) return { ...question, response: { status: 200, bodyText } };
  return { ...question, result: { content: [{ type: 'text', text: bodyText }] } };
}

export interface Preview {
  /** What happens to a caller with these claims and nothing else. */
  outcome: Outcome;
  /** What the filters make of the response, were the caller let in. */
  filtered: Outcome;
}

/** Puts a question to the runtime, with this entry as the whole policy. */
export function previewOf(document: PolicyDocument, question: Question): Preview {
  const outcome = ask(compileDocument(document), question, { trace: true });
  if (outcome.allowed) return { outcome, filtered: outcome };
  const unlocked = {
    ...document,
    config: { ...document.config, defaultDeny: false },
    endpoints: document.endpoints.map((entry) => ({ ...entry, requestRules: [] })),
  };
  return { outcome, filtered: ask(compileDocument(unlocked), question, { trace: true }) };
}
