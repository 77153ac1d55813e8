import type { Column, ResponseLayout } from '@/lib/policy/api/types';
import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import type { Change } from '@/lib/policy/draft/types';
import { splitKey } from '@/lib/policy/endpoint/key';
import { withHolders } from '@/lib/policy/export/gateway/caller';
import { type Facts, recordAt, withFact } from '@/lib/policy/export/gateway/facts';
import { questionOf } from '@/lib/policy/export/gateway/question';
import type { createGuesser } from '@/lib/policy/impact/logic/guesses';
import { inTurns, mapped } from '@/lib/policy/impact/search';
import { parseJson } from '@/lib/policy/json/parse';
import { parsePointer } from '@/lib/policy/json/pointer';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import type { Outcome, Question } from '@/lib/policy/question';
import type { Comparison, Trial } from './difference';

const MOST_COLUMNS = 12;

function sampleCell({ type, choices }: Column): unknown {
  if (type === 'integer' || type === 'number') return Number(choices?.[0] ?? 1);
  return type === 'boolean' ? true : (choices?.[0] ?? 'example');
}

/** A row as the schema describes it. */
function sampleRow(layout: ResponseLayout | undefined): Facts {
  const plain = layout?.columns.filter(({ name, type }) => name[0] !== '/' && type !== 'object' && type !== 'array');
  return plain?.length
    ? Object.fromEntries(plain.slice(0, MOST_COLUMNS).map((each) => [each.name, sampleCell(each)]))
    : { id: 1 };
}

function bodyOf(facts: Facts, { shapedBy }: Trial, { was, now, layout }: Comparison): unknown {
  const { kind } = layout() ?? {};
  const row = { ...sampleRow(layout()), ...recordAt(facts, ['row']) };
  const rowsAt = (shapedBy ?? (now.needs > 1 ? now : was)).entry?.rowsAt;
  if (rowsAt) return withFact({}, parsePointer(rowsAt), [row]);
  if (rowsAt === undefined && kind === 'items') return { items: [row] };
  return kind === 'object' ? row : [row];
}

function questionFor(facts: Facts, trial: Trial, comparison: Comparison): Question {
  const { sample, endpoint } = comparison.region;
  const isNamed = ['pathParameters', 'requestPath', 'endpoint'].some((name) => facts[name] !== undefined);
  const key = (isNamed && endpoint) || sample;
  const named = trial.form === 'request' ? facts : { toolName: splitKey(key).path, ...facts };
  const question = questionOf({ key, response: [] }, named, { asTool: trial.form !== 'request' });
  if (trial.form === 'list' && 'tool' in question) {
    const { name, endpoint, arguments: _, ...caller } = question.tool;
    return { tools: [{ name, endpoint }], ...caller };
  }
  if (!trial.facts) return question;
  const body = bodyOf(facts, trial, comparison);
  const text = trial.bodyText ?? stringifyJson(body);
  if ('tool' in question) return { ...question, result: { content: [{ type: 'text', text }] } };
  // A number with more digits than a double can only travel as text.
  const sent = text === JSON.stringify(body) ? { body } : { bodyText: text };
  return {
    ...question,
    response: { status: /^[2-5]\d\d$/.test(`${facts.statusCode}`) ? Number(facts.statusCode) : 200, ...sent },
  };
}

/** The questions to try for a difference, the likeliest first. */
export function questionsFor(
  trials: Iterable<Trial>,
  comparison: Comparison,
  guesses: ReturnType<typeof createGuesser>,
): Iterable<Question> {
  const { before, after } = comparison;
  return inTurns<Question>(
    mapped(trials, (trial) => {
      const { claimMappings, caller } = trial;
      const configs = claimMappings ? [{ ...after.config, claimMappings }] : [before.config, after.config];
      const start = withFact(
        { statusCode: 200, ...trial.facts },
        CLAIMS_PATH,
        recordAt(trial.facts ?? {}, CLAIMS_PATH),
      );
      const facts = configs.reduce((known, config) => withHolders(known, caller, config), start);
      return mapped(guesses(trial, facts), (guess) => questionFor(guess, trial, comparison));
    }),
  );
}

/** Everything that an outcome hands to the caller: the verdict, listed tools and each part of the body. */
function* handedOver({ allowed, visible = [], body, bodyText, result }: Outcome): Generator<string> {
  function* parts(value: unknown, at: string): Generator<string> {
    yield at;
    if (!Array.isArray(value) && !isRecord(value)) return;
    for (const [name, inner] of Object.entries(value)) yield* parts(inner, `${at}/${name}`);
  }
  if (allowed) yield 'allowed';
  yield* visible;
  const text = bodyText ?? recordAt({ result }, ['result', 'content', 0]).text;
  if (typeof text === 'string') yield* parts(/^[[{]/.test(text) ? parseJson(text) : text, 'body');
  else if (body !== undefined) yield* parts(body, 'body');
}

/** Whether the runtime's two answers differ as the effect says. */
export function showsEffect(effect: Change['effect'], question: Question, { before, after }: Comparison): boolean {
  const [was, now] = [new Set(handedOver(before.answer(question))), new Set(handedOver(after.answer(question)))];
  const exceeds = (a: Set<string>, b: Set<string>) => [...a].some((part) => !b.has(part));
  return (effect !== 'narrows' && exceeds(now, was)) || (effect !== 'widens' && exceeds(was, now));
}
