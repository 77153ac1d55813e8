import type { Question } from '@/lib/policy/question';

/** Fields of an outcome, with the values that they must have. */
export type Expectation = Record<string, unknown>;

export interface PolicyTest {
  name: string;
  question: Question;
  expect: Expectation;
}
