import { versionId } from '@/lib/contracts/fields';
import { getTestCoverage } from '@/lib/contracts/saved-tests/tests';
import { hostPolicy } from '@/lib/server/handlers/policy/host-policy';
import { answer } from '@/lib/server/rpc/handler';
import { answersTo, summarise } from './run';

export const coverageHandler = answer(getTestCoverage, async ({ revision }, context) => {
  const { store } = context;
  const policy = await hostPolicy(store, revision);
  const tests = await store.tests.all();
  const answers = await answersTo(context, tests, policy, { trace: true });

  const reached = new Set<string>();
  answers.forEach((outcome, index) => {
    if (!outcome || 'loadError' in outcome) return;
    const { apiId, apiVersion } = tests[index] ?? {};
    if (apiId && apiVersion) reached.add(`${versionId({ apiId, apiVersion })}/${outcome.endpoint}`);
    for (const step of outcome.trace ?? [])
      if (step.step === 'rule' && step.result !== 'not-run') reached.add(`/rule/${step.ruleId}`);
    for (const name of outcome.matchingPolicies ?? []) reached.add(`/policy/${name}`);
  });

  const covered = (prefix: string, all: string[]) => {
    const names = [...new Set(all)];
    return { total: names.length, untested: names.filter((name) => !reached.has(`${prefix}/${name}`)) };
  };
  return {
    tests: summarise(tests, answers),
    apis: policy.apis.map(({ apiId, apiVersion, document }) => {
      const keys = document.endpoints.map(({ key }) => key);
      return { apiId, apiVersion, endpoints: covered(versionId({ apiId, apiVersion }), keys) };
    }),
    rules: covered(
      '/rule',
      policy.apis.flatMap(({ document }) => document.rules.map(({ ruleId }) => ruleId)),
    ),
    policies: covered('/policy', policy.access?.policies.filter(({ active }) => active).map(({ name }) => name) ?? []),
  };
});
