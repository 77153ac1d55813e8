import { fieldError } from '@/lib/contracts/errors';
import {
  createPolicyTest,
  deletePolicyTest,
  getPolicyTest,
  type TestRow,
  updatePolicyTest,
} from '@/lib/contracts/saved-tests/tests';
import { questionProblem } from '@/lib/policy/ask';
import { sameJson } from '@/lib/policy/draft/same';
import { expectationProblem } from '@/lib/policy/saved-tests/compare';
import { expectationOf, nameFor } from '@/lib/policy/saved-tests/from-outcome';
import { questionIn, repeatable } from '@/lib/policy/saved-tests/question';
import { draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import { found, requireCurrent } from '@/lib/server/policy-store/checks';
import { answer, type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { coverageHandler } from './coverage';
import { answersTo, withDifferences } from './run';
import { saveTests } from './save';

function refuse(field: string, problem: string | undefined) {
  if (problem) throw fieldError(field, problem);
}

const versionOf = ({ apiId, apiVersion }: { apiId?: string | null; apiVersion?: string | null }) =>
  apiId && apiVersion ? { apiId, apiVersion } : undefined;

function requireFreeName(name: string, others: TestRow[]) {
  if (others.some((test) => test.name === name))
    throw fieldError('name', `A test is named "${name}" already.`, 'exists');
}

async function draftAnswer(context: HandlerContext, test: TestRow) {
  const [given] = await answersTo(context, [test], await draftPolicy(context.store));
  const outcome = found(given, "The test's API");
  if ('loadError' in outcome) throw fieldError('accept', 'The draft does not load, so it has no answer.');
  return expectationOf(outcome);
}

/** The audit trail says which test it was and what verdict it expects. Its rows and claims stay out. */
const facts = ({ name, apiId, apiVersion, expect }: TestRow) => ({ name, apiId, apiVersion, allowed: expect.allowed });

export const savedTestHandlers = [
  coverageHandler,

  answer(getPolicyTest, async (input, context) => {
    const { store } = context;
    const { total, items } = await store.tests.list(input);
    const answers = await answersTo(context, items, await draftPolicy(store));
    return { total, items: items.map((test, index) => withDifferences(test, answers[index])) };
  }),

  perform(createPolicyTest, async ({ name, expect, ...input }, { store }) => {
    refuse('question', questionProblem(input.question));
    refuse('expect', expectationProblem(expect));
    const question = repeatable(questionIn(input.question), Date.now());
    const ref = 'check' in question ? undefined : versionOf(input);
    if (ref) await store.versions.get(ref);
    const others = await store.tests.of(ref);
    const twin = others.find((test) => sameJson([test.question, test.expect], [question, expect]));
    if (twin && !name) return { result: twin, audit: null };
    if (name) requireFreeName(name, others);

    const taken = new Set(others.map((test) => test.name));
    const [testId = ''] = await saveTests(store, ref, [
      { name: name ?? nameFor(question, expect, taken), question, expect },
    ]);
    const result = await store.tests.get(testId);
    return { result, audit: { entityId: result.name, after: facts(result) } };
  }),

  perform(updatePolicyTest, async ({ testId, aggregateVersion, accept, ...input }, context) => {
    const { store } = context;
    const before = await store.tests.get(testId);
    requireCurrent(before, aggregateVersion, 'this test');
    const { name = before.name, expect = accept ? await draftAnswer(context, before) : before.expect } = input;
    refuse('expect', expectationProblem(expect));
    if (name !== before.name) requireFreeName(name, await store.tests.of(versionOf(before)));
    await store.tests.update(testId, { name, expect });
    const result = await store.tests.get(testId);
    const after = { ...facts(result), ...(!sameJson(expect, before.expect) && { expectation: 'Replaced' }) };
    return { result, audit: { entityId: name, before: facts(before), after } };
  }),

  perform(deletePolicyTest, async ({ testId, aggregateVersion }, { store }) => {
    const before = await store.tests.get(testId);
    requireCurrent(before, aggregateVersion, 'this test');
    await store.tests.remove(testId);
    return { result: {}, audit: { entityId: before.name, before: facts(before) } };
  }),
];
