import { count, listed } from '@/components/shared/words';
import type { Outcome, Question } from '@/lib/policy/question';

interface Verdict {
  kind: 'allowed' | 'filtered' | 'withheld' | 'denied';
  title: string;
  reason?: string;
  /** What that means for the caller. */
  effect?: string;
}

function dropped({ trace = [] }: Outcome): string[] {
  const rows = new Set(trace.flatMap((step) => (step.step === 'drop-row' ? step.pointer : [])));
  const columns = new Set(trace.flatMap((step) => (step.step === 'drop-column' ? step.column : [])));
  return [rows.size > 0 ? count(rows.size, 'row') : [], columns.size > 0 ? count(columns.size, 'column') : []].flat();
}

export function verdictOf(question: Question, outcome: Outcome): Verdict {
  const { allowed, reason, filterError, code, visible = [] } = outcome;
  if ('tools' in question) {
    const title = `${visible.length} of ${count(question.tools.length, 'tool')} listed`;
    const kind = visible.length < question.tools.length ? 'filtered' : 'allowed';
    return { kind, title, reason, effect: 'Being listed grants nothing: each call is still checked.' };
  }
  if (!allowed) {
    const refusal = 'tool' in question ? 'an error' : code === 'bad-request' ? '400' : '403';
    return {
      kind: 'denied',
      title: 'Denied',
      reason,
      effect: `The caller gets ${refusal}, and the request goes no further.`,
    };
  }
  if (filterError) {
    const effect = 'The request is carried out, but the caller gets an error and none of the data.';
    return { kind: 'withheld', title: 'Allowed, but the response is withheld', reason, effect };
  }
  const losses = dropped(outcome);
  if (losses.length === 0) return { kind: 'allowed', title: 'Allowed', reason };
  return {
    kind: 'filtered',
    title: 'Allowed, filtered',
    reason,
    effect: `Filters drop ${listed(losses)} of the sample.`,
  };
}
