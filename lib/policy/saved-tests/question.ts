import type { Question } from '@/lib/policy/question';

const QUESTION_KEYS = ['request', 'response', 'tool', 'result', 'tools', 'claims', 'headers', 'check'];

/** Only what is asked, without a test's name and expectation or a policy of its own. */
export const questionIn = (value: object) =>
  Object.fromEntries(Object.entries(value).filter(([key]) => QUESTION_KEYS.includes(key))) as unknown as Question;

/** A check keeps the moment at which it was saved, or a test of business hours would fail at night. */
export function repeatable(question: Question, now: number): Question {
  if (!('check' in question) || question.check.context?.time !== undefined) return question;
  const { check } = question;
  return { check: { ...check, context: { ...check.context, time: new Date(now).toISOString() } } };
}
