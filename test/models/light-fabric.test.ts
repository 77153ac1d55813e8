import { expect, test } from 'vitest';
import { cases, expectOutcome, questionOf, sourceOf } from '@/test/support/cases';
import { lightFabric } from './light-fabric';

test.each(cases)('$name', (testCase) => {
  const outcome = lightFabric(sourceOf(testCase))(questionOf(testCase));
  expectOutcome(outcome, { ...testCase, orLoadError: false }, testCase.gateway ?? testCase.expect);
});

test('the cases include those on which the gateway differs', () => {
  expect(cases.filter((testCase) => testCase.gateway).length).toBeGreaterThan(80);
});
