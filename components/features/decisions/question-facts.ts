import type { LoggedDecision } from '@/lib/contracts/decisions/log';
import type { LoggedCheck } from '@/lib/policy/distribution/record';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord, scalarText, scalarTexts } from '@/lib/policy/json/values';
import type { Question } from '@/lib/policy/question';

export type Fact = [name: string, value: string];

const textOf = (value: unknown) =>
  scalarText(value) ?? ((Array.isArray(value) && scalarTexts(value)?.join(', ')) || stringifyJson(value));

function factsOf(value: unknown, prefix = ''): Fact[] {
  if (value === undefined) return [];
  if (!isRecord(value)) return [[prefix || 'value', textOf(value)]];
  return Object.entries(value).flatMap(([name, inner]) => factsOf(inner, prefix ? `${prefix}.${name}` : name));
}

function partsOf(question: Question): Record<string, unknown> {
  if ('request' in question) {
    const { method, path, claims, query, headers, body } = question.request;
    return { Request: { method, path }, Claims: claims, Query: query, Headers: headers, Body: body };
  }
  if ('tool' in question) {
    const { name, claims, headers } = question.tool;
    return { Tool: { name }, Claims: claims, Arguments: question.tool.arguments, Headers: headers };
  }
  if ('tools' in question) return { Claims: question.claims, Headers: question.headers };
  const { check, extras = [] }: LoggedCheck = question;
  return {
    Subject: check.subject,
    Action: typeof check.action === 'string' ? { name: check.action } : check.action,
    Resource: check.resource,
    Context: check.context,
    'Held beside the policy': Object.fromEntries(extras.map((each) => [each.role ?? each.permission, each.source])),
  };
}

/** What the log kept of a question, as a list of names and values for each part that has any. */
export const questionFacts = (question: Question) =>
  Object.entries(partsOf(question))
    .map(([title, part]) => ({ title, facts: factsOf(part) }))
    .filter(({ facts }) => facts.length > 0);

/** The question as the simulator or a saved test asks it again. A check is asked at its own moment. */
export const askedAgain = ({ question, at }: LoggedDecision): Question =>
  'check' in question ? { check: { ...question.check, context: { ...question.check.context, time: at } } } : question;
