import { Unmappable } from '@/lib/policy/cedar/attributes';
import { plainRequest } from '@/lib/policy/cedar/request';
import type { Check } from '@/lib/policy/resource/check';
import { parseMoment, wallClock } from '@/lib/policy/resource/clock';
import type { AccessPolicy } from '@/lib/policy/resource/types';
import { createCedarProcess } from '@/lib/server/engines/cedar-process';
import { createRemotes, type Engine } from '@/lib/server/engines/remote';
import { logFailure } from '@/lib/server/log';
import { enginesWithSecrets } from '@/lib/server/policy-store/engines';
import type { Live } from './services';

type Registry = () => Promise<ReadonlyMap<string, Engine>>;

/** The check on the policy's own clock. An engine serves every host, so it is told who asks, whatever the caller says. */
function checkFor({ name, timezone }: AccessPolicy, check: Check, hostId: string): Check {
  const at = parseMoment(check.context?.time);
  const clock = at === undefined ? undefined : wallClock(timezone)?.(at);
  return { ...check, context: { ...check.context, ...clock, lightkeeper: { hostId, policy: name } } };
}

export function createEngines({ database, changes }: Live) {
  const [cedar, remotes] = [createCedarProcess(), createRemotes()];
  const cached = changes.cached(() => enginesWithSecrets(database.prisma));

  async function applies({ engine, effect }: AccessPolicy, check: Check, registry: Registry) {
    if (engine?.kind !== 'remote') return cedar.evaluate({ text: engine?.text ?? '', effect }, plainRequest(check));
    const registered = (await registry()).get(engine.engineId);
    if (!registered) return `no engine is registered as "${engine.engineId}"`;
    const answer = await remotes.ask(registered, check);
    // An engine always says whether it allows. So a deny applies when it does not.
    return typeof answer === 'string' ? `the engine "${engine.engineId}" ${answer}` : answer === (effect === 'allow');
  }

  function failureOf(error: unknown): string {
    if (error instanceof Unmappable) return `Cedar cannot be asked, because ${error.message}`;
    logFailure(error, 'Asking an engine');
    return 'its engine could not be asked';
  }

  return {
    cedar,

    /**
     * Asks each policy's engine whether the policy applies. It never rejects. `check` is as the runtime completed it.
     * Inside a transaction, give a `registry` that reads through it.
     */
    async ask(policies: readonly AccessPolicy[], check: Check, hostId: string, registry: Registry = () => cached('')) {
      const answers = policies.map(async (policy) => {
        const answer = await applies(policy, checkFor(policy, check, hostId), registry).catch(failureOf);
        return [policy.name, answer] as const;
      });
      return new Map(await Promise.all(answers));
    },

    async close() {
      cedar.close();
      await remotes.close();
    },
  };
}
