import { describe, expect, test } from 'vitest';
import { cases, expectOutcome, questionOf, sourceOf } from '@/test/support/cases';
import { ask, questionProblem } from './ask';
import { compileDocument, compilePolicy } from './compile';
import { readDocument } from './document/read';
import { writeDocument } from './document/write';
import { isPolicyError } from './findings';
import { fillPlaceholders } from './formats/placeholders';

test('every case is loaded', () => expect(cases).toHaveLength(287));

describe.each(cases.map((testCase) => [testCase.name, testCase]))('%s', (_, testCase) => {
  test('is answered alike with a trace, and from its document', () => {
    const question = questionOf(testCase);
    expect(questionProblem(question)).toBeUndefined();
    let policy;
    try {
      policy = compilePolicy(sourceOf(testCase));
    } catch (error) {
      if (!isPolicyError(error)) throw error;
      for (const finding of error.findings)
        expect(finding).toMatchObject({ path: expect.any(Array), advice: expect.stringMatching(/\w/) });
      return expectOutcome({ loadError: true, findings: error.findings }, testCase);
    }
    const outcome = ask(policy, question);
    expectOutcome(outcome, testCase);

    const { trace, ...traced } = ask(policy, question, { trace: true });
    expect(traced).toEqual(outcome);
    expect(trace.length).toBeGreaterThan(0);

    const { document } = readDocument(fillPlaceholders(sourceOf(testCase)).source);
    expect(ask(compileDocument(document), question)).toEqual(outcome);
    expect(readDocument(writeDocument(document))).toEqual({ document, findings: [] });
  });
});
