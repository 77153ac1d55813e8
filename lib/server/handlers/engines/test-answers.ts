import type { Question } from '@/lib/policy/question';
import type { CheckOptions } from '@/lib/policy/resource/check';
import { parseMoment } from '@/lib/policy/resource/clock';
import type { AccessRuntime } from '@/lib/policy/resource/compile';
import type { HandlerContext } from '@/lib/server/rpc/handler';

export type EngineContext = Pick<HandlerContext, 'store' | 'services' | 'caller'>;

const AT_ONCE = 8;
/** Tests run in the transaction that publishes, so that what passed is what goes out. It must not be held for long. */
const BUDGET_MS = 15_000;
const LATE = `the engines took more than ${BUDGET_MS / 1000} s over the saved tests`;

/** What other engines say to each of the saved tests' checks that they have a say in. */
export async function engineAnswers(
  { store, services, caller }: EngineContext,
  runtime: AccessRuntime,
  questions: readonly Question[],
): Promise<Map<Question, CheckOptions['answers']>> {
  const answers = new Map<Question, CheckOptions['answers']>();
  const registry = await store.engines.withSecrets();
  const until = performance.now() + BUDGET_MS;
  const waiting = questions.values();

  async function work() {
    for (const question of waiting) {
      if (!('check' in question)) continue;
      const { check } = question;
      const policies = runtime.outsidePolicies(check);
      if (policies.length === 0) continue;
      const completed = runtime.complete(check, { at: parseMoment(check.context?.time) });
      answers.set(
        question,
        performance.now() > until
          ? new Map(policies.map(({ name }) => [name, LATE]))
          : await services.engines.ask(policies, completed, caller.hostId, async () => registry),
      );
    }
  }

  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return answers;
}
