import { z } from 'zod';
import { command, policyAccess, query } from '@/lib/contracts/define';
import { aggregateVersion, identifier, requiredText, revisionNumber, timestamp } from '@/lib/contracts/fields';
import { listInput, listOutput } from '@/lib/contracts/lists';
import type { Question } from '@/lib/policy/question';
import type { Expectation } from '@/lib/policy/saved-tests/types';

const access = { ...policyAccess, fixed: true } as const;

const testRow = z.object({
  testId: z.uuid(),
  name: z.string(),
  /** Null for a test of resource policy. */
  apiId: z.string().nullable(),
  apiVersion: z.string().nullable(),
  question: z.custom<Question>(),
  expect: z.custom<Expectation>(),
  authorEmail: z.string(),
  updatedAt: timestamp,
  aggregateVersion,
});
export type TestRow = z.output<typeof testRow>;

const failedTest = testRow.extend({ differences: z.array(z.string()) });
export type FailedTest = z.output<typeof failedTest>;

export const testRun = z.object({
  total: z.int(),
  passed: z.int(),
  failed: z.int(),
  /** Their API is not in the revision that was tested. */
  skipped: z.int(),
  /** The first hundred. */
  failures: z.array(failedTest),
});
export type TestRun = z.output<typeof testRun>;

export const getPolicyTest = query({
  name: 'policy/getPolicyTest',
  summary: 'List saved tests, each with how the draft differs from what it expects.',
  access,
  input: listInput(['name', 'apiId', 'apiVersion', 'authorEmail', 'updatedAt']),
  output: listOutput(failedTest),
});

const expectation = z.record(z.string(), z.unknown());

export const createPolicyTest = command({
  name: 'policy/createPolicyTest',
  summary: 'Save a question with the answer that it must get. With no name, it is named after what it does.',
  access,
  input: z.object({
    name: requiredText().optional(),
    apiId: identifier.optional(),
    apiVersion: identifier.optional(),
    question: z.custom<Question>(),
    expect: expectation,
  }),
  output: testRow,
});

export const updatePolicyTest = command({
  name: 'policy/updatePolicyTest',
  summary: "Rename a test or change what it expects. `accept` makes it expect the draft's answer.",
  access,
  input: z.object({
    testId: z.uuid(),
    aggregateVersion,
    name: requiredText().optional(),
    expect: expectation.optional(),
    accept: z.boolean().default(false),
  }),
  output: testRow,
});

export const deletePolicyTest = command({
  name: 'policy/deletePolicyTest',
  summary: 'Delete a saved test.',
  access,
  input: z.object({ testId: z.uuid(), aggregateVersion }),
  output: z.object({}),
});

const covered = z.object({ total: z.int(), untested: z.array(z.string()) });

export const getTestCoverage = query({
  name: 'policy/getTestCoverage',
  summary: 'Run the saved tests, and list the endpoints, rules and resource policies that none of them reaches.',
  access,
  input: z.object({ revision: revisionNumber.optional() }),
  output: z.object({
    tests: testRun,
    apis: z.array(z.object({ apiId: z.string(), apiVersion: z.string(), endpoints: covered })),
    rules: covered,
    policies: covered,
  }),
});
