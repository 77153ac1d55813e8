import { parseEdited } from '@/components/shared/code-editor/json-problems';
import type { Problem } from '@/components/shared/code-editor/types';
import { isRecord } from '@/lib/policy/json/values';
import type { Question, TextValues } from '@/lib/policy/question';
import type { Form, Pair } from './form';

interface Reading {
  /** Absent while something cannot be read. */
  question?: Question;
  /** What stands in the way, in the words of the form. */
  unreadable: string[];
  problems: Record<'claims' | 'body' | 'response', Problem[]>;
  errors: { method?: string; path?: string; status?: string };
}

function valuesOf(pairs: readonly Pair[]): TextValues | undefined {
  const values = new Map<string, string[]>();
  for (const { name, value } of pairs) if (name) values.set(name, [...(values.get(name) ?? []), value]);
  if (values.size === 0) return undefined;
  return Object.fromEntries(Array.from(values, ([name, list]) => [name, list.length > 1 ? list : list[0]]));
}

function readClaims(text: string) {
  const { value, problems } = parseEdited(text);
  if (value === undefined || isRecord(value)) return { claims: value, problems };
  const advice = 'Write them like {"role": "teller"}.';
  return { problems: [{ message: 'Claims are a JSON object.', advice, start: 0, end: text.length }] };
}

function httpErrors({ method, path, status }: Form): Reading['errors'] {
  return {
    ...(!/^[A-Za-z-]+$/.test(method.trim()) && { method: 'Type a method, such as GET.' }),
    ...(!path.startsWith('/') && { path: 'Start the path with a slash.' }),
    ...(!/^[1-5]\d\d$/.test(status) && { status: 'A status is a number from 100 to 599.' }),
  };
}

/**
 * The question that a form asks. HTTP bodies go as text, so that numbers stay exact, and need not be JSON: what the
 * policy does with one that is not is worth trying.
 */
export function readForm(form: Form): Reading {
  const { kind } = form;
  const { claims, problems: claimProblems } = readClaims(form.claims);
  const body = parseEdited(kind === 'tools' ? '' : form.body);
  const response = parseEdited(kind === 'tools' ? '' : form.response);
  const problems = { claims: claimProblems, body: body.problems, response: response.problems };
  const errors = kind === 'http' ? httpErrors(form) : {};
  const unreadable = [
    ...(claimProblems.length > 0 ? ['claims'] : []),
    ...Object.keys(errors),
    ...(kind === 'tool' && body.problems.length > 0 ? ['arguments'] : []),
    ...(kind === 'tool' && form.wholeResult && response.problems.length > 0 ? ['result'] : []),
  ];
  if (unreadable.length > 0) return { unreadable, problems, errors };

  const asker = { claims, headers: valuesOf(form.headers) };
  const answered = form.response.trim() !== '';
  const ask = (question: Question) => ({ question, unreadable, problems, errors });
  if (kind === 'tools') return ask({ tools: form.tools, ...asker });
  if (kind === 'tool') {
    const tool = { name: form.toolName, endpoint: form.toolKey || undefined, arguments: body.value, ...asker };
    const result = form.wholeResult ? response.value : { content: [{ type: 'text', text: form.response }] };
    return ask({ tool, result: answered ? result : undefined });
  }
  const query = valuesOf(form.query);
  const bodyText = form.body.trim() === '' ? undefined : form.body;
  return ask({
    request: { method: form.method.trim().toUpperCase(), path: form.path, query, bodyText, ...asker },
    response: answered ? { status: Number(form.status), bodyText: form.response } : undefined,
  });
}
