import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import type { PolicyDocument } from '@/lib/policy/document/types';
import type { Finding, SourcePath } from '@/lib/policy/findings';
import { groupBy } from '@/lib/policy/group-by';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { Outcome, Question } from '@/lib/policy/question';
import { admitsNobody, documentOf, type Endpoint, listOf } from './endpoints';
import { type Aim, examplesFor } from './examples';

/** Something that a gateway cannot be told. Gaps with the same code and message have one cause, and make one finding. */
export interface Gap extends Aim {
  code: string;
  message: string;
  advice: string;
  endpoint?: Endpoint;
  /** Within the endpoint's entry, unless the gap has no endpoint. A gap in a rule points at the rule. */
  path?: SourcePath;
  /** Questions to try in place of those that the endpoint suggests. */
  questions?: Iterable<Question>;
  /** How the gateway judges these questions, where that is not how it judges the endpoint's others. */
  enforced?: Endpoint;
  /** The questions cover every way in which it could matter, so it is no gap if none of them shows it. */
  onlyIfShown?: boolean;
}

const MOST_ENDPOINTS = 20;
const MOST_QUESTIONS = 200;

const seenByCaller = ({ allowed, filterError, body, result, visible }: Outcome) =>
  stringifyJson([allowed ?? null, filterError ?? null, body ?? result ?? visible ?? null]);

function placeOf({ rule, endpoint, path = [] }: Pick<Gap, 'rule' | 'endpoint' | 'path'>) {
  const onEndpoint = endpoint && { endpoint: endpoint.source.key };
  if (rule) return { ...onEndpoint, ruleId: rule.ruleId, path: ['rules', 'ruleBodies', rule.ruleId, ...path] };
  return { ...onEndpoint, path: endpoint ? ['rules', 'endpointRules', endpoint.source.key, ...path] : path };
}

function reachOf(gaps: readonly Gap[]): string {
  const keys = [...new Set(gaps.flatMap((gap) => gap.endpoint?.source.key ?? []))];
  return keys.length > 1 ? ` This affects ${listOf(keys)}.` : '';
}

/** One warning for each cause among notes that are shaped like gaps. */
export const warningsOf = (notes: readonly Gap[]): Finding[] =>
  [...groupBy(notes, (note) => note.code + note.message).values()].flatMap((group) =>
    group.slice(0, 1).map(({ code, message, advice, ...place }) => ({
      severity: 'warning',
      code,
      message: message + reachOf(group),
      advice,
      ...placeOf(place),
    })),
  );

/**
 * One error for each cause. `closed` is the policy that the gateway will enforce, with every gap shut, so an example is
 * a question that the runtime answers differently for the two documents.
 */
export function errorsOf(gaps: readonly Gap[], original: PolicyDocument, closed: () => PolicyDocument): Finding[] {
  const real = gaps.filter((gap) => gap.questions || !gap.endpoint || !admitsNobody(gap.endpoint, original.config));
  if (real.length === 0) return [];
  const [before, whenClosed] = [compileDocument(original), compileDocument(closed())];

  function exampleOf(gap: Gap): Question | undefined {
    const after = gap.enforced ? compileDocument(documentOf(original.config, [gap.enforced])) : whenClosed;
    let tried = 0;
    for (const question of gap.questions ?? (gap.endpoint ? examplesFor(gap.endpoint, original.config, gap) : [])) {
      if (seenByCaller(ask(before, question)) !== seenByCaller(ask(after, question))) return question;
      if (++tried === MOST_QUESTIONS && !gap.onlyIfShown) break;
    }
    return undefined;
  }

  function errorOf(group: readonly Gap[]): Finding[] {
    const finding = (gap: Gap): Finding => ({
      severity: 'error',
      code: gap.code,
      message: gap.message + reachOf(group),
      advice: gap.advice,
      ...placeOf(gap),
    });
    for (const gap of group.filter((gap, index) => gap.onlyIfShown || index < MOST_ENDPOINTS)) {
      const example = exampleOf(gap);
      if (example) return [{ ...finding(gap), example }];
    }
    // The search is not exhaustive, so a gap that it cannot show may still be real.
    const doubtful = group.find((gap) => !gap.onlyIfShown);
    return doubtful
      ? [
          {
            ...finding(doubtful),
            advice: `${doubtful.advice} No request that shows it was found, so it may have no effect.`,
          },
        ]
      : [];
  }

  return [...groupBy(real, (gap) => gap.code + gap.message).values()].flatMap(errorOf);
}
