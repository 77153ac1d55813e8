import type { z } from 'zod';
import type { testAccess } from '@/lib/contracts/access/document';
import { portalError } from '@/lib/contracts/errors';
import { questionProblem } from '@/lib/policy/ask';
import { isRecord } from '@/lib/policy/json/values';
import { parseMoment } from '@/lib/policy/resource/clock';
import { type AccessDocument, emptyAccess } from '@/lib/policy/resource/types';
import { revisionPolicy } from '@/lib/server/handlers/policy/host-policy';
import { deciderFor } from '@/lib/server/live/decide';
import { createStore, type Store } from '@/lib/server/policy-store/store';
import type { Handler, HandlerContext } from '@/lib/server/rpc/handler';
import { requireSound } from './check-item';
import { blanks, withValues } from './values';

type Test = z.output<typeof testAccess.input>;

/** The resource policy of a revision, or by default of the draft. */
export const accessOf = async (store: Store, revision?: number) =>
  revision === undefined ? store.access.draft() : (await revisionPolicy(store, revision)).access;

function withUnsaved(access: AccessDocument, { replaces, ...values }: NonNullable<Test['unsaved']>): AccessDocument {
  const policy = withValues(blanks.policy, values);
  requireSound(access, 'policy', policy);
  return {
    ...access,
    policies: [...access.policies.filter(({ name }) => name !== replaces && name !== policy.name), policy],
    resourceRules: access.resourceRules.map((rule) =>
      replaces !== undefined && rule.policy === replaces ? { ...rule, policy: policy.name } : rule,
    ),
  };
}

async function explain({ revision, unsaved, ...question }: Test, { services, caller }: Omit<HandlerContext, 'store'>) {
  const problem = questionProblem(question);
  if (problem) throw portalError('invalid', problem);
  const [{ hostId }, { check }] = [caller, question];
  const stored = await services.database.prisma.$transaction(
    (tx) => accessOf(createStore({ tx, hostId }, caller, 'host'), revision),
    { isolationLevel: 'RepeatableRead' },
  );
  const decider = await deciderFor(services, hostId, unsaved ? withUnsaved(stored ?? emptyAccess(), unsaved) : stored);
  return decider.explain(check, parseMoment(check.context?.time) ?? Date.now());
}

const hasCheck = (input: unknown): input is Test => isRecord(input) && input.check !== undefined;

/**
 * Answers an input that has a `check`, and leaves any other to `run`. The check is decided before the transaction
 * opens, since another engine may be slow and must hold no connection.
 */
export function explainingChecks({ contract, run }: Handler): Handler {
  const explained = new WeakMap<Test, unknown>();
  return {
    contract,
    async before(input, context) {
      if (hasCheck(input)) explained.set(input, await explain(input, context));
    },
    run: async (input, context) => (hasCheck(input) ? { result: explained.get(input) } : run(input, context)),
  };
}
