import { extrasAt, grantsOf } from '@/lib/policy/grants/people';
import { memoised } from '@/lib/policy/memoised';
import { DEFAULT_SUBJECT_TYPE, idText } from '@/lib/policy/resource/admit';
import type {
  AccessDecision,
  AccessExplanation,
  Check,
  CheckOptions,
  Entity,
  ExtraGrant,
} from '@/lib/policy/resource/check';
import { compileAccess } from '@/lib/policy/resource/compile';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import { createSearches } from '@/lib/policy/resource/searches';
import { type AccessDocument, emptyAccess } from '@/lib/policy/resource/types';
import type { Services } from '.';
import { rolesAt } from './members';

function compile(access: AccessDocument) {
  const listed = new Map<string, { byId: Map<string | undefined, Entity>; inLowerCase: Map<string, Entity> }>();
  for (const { type, id, properties } of access.subjects) {
    const entries = listed.get(type) ?? { byId: new Map(), inLowerCase: new Map() };
    const entry = recordOfProperties(properties);
    entries.byId.set(id, entry);
    entries.inLowerCase.set(id.toLowerCase(), entry);
    listed.set(type, entries);
  }
  const runtime = compileAccess(access);
  const { candidates } = createSearches(access, runtime);
  return { runtime, candidates, listed, asksOutside: access.policies.some(({ engine }) => engine) };
}

const filledFrom = (entry: Entity, given: Entity): Entity => ({
  ...entry,
  ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined && value !== null)),
});

const compiled = memoised(compile);
const nothingGranted = emptyAccess();

/**
 * Decides a host's checks on one resource policy, with all that is live outside it: memberships, temporary grants and
 * other engines. With no policy, everything is denied. It may read the database, so never call it inside a transaction.
 */
export async function deciderFor(services: Services, hostId: string, access: AccessDocument = nothingGranted) {
  const { runtime, candidates, listed, asksOutside } = compiled(access);
  const { members } = await services.members(hostId);
  const grants = await services.grants(hostId);
  const memberCalled = (name: unknown) => (typeof name === 'string' ? members.get(name.toLowerCase()) : undefined);

  /** A member has their email, and unless the check brings roles, their current ones beside the directory's. */
  function asMember(asked: Entity, at: number): { subject: Entity; extras?: ExtraGrant[] } {
    const entries = listed.get(asked.type ?? DEFAULT_SUBJECT_TYPE);
    const exact = entries?.byId.get(idText(asked.id));
    const member = memberCalled(asked.id) ?? memberCalled(asked.email ?? exact?.email);
    if (!member) return { subject: asked };
    // Any name that gets a member their roles must also bring the properties that a deny reads.
    const entry =
      exact ?? entries?.inLowerCase.get(member.userId) ?? entries?.inLowerCase.get(member.email.toLowerCase());
    const subject = entry && !exact ? filledFrom(entry, asked) : asked;
    const email = subject.email ?? entry?.email;
    const own = entry?.roles ?? [];
    const roles = subject.roles ?? (Array.isArray(own) ? [...new Set([...own, ...rolesAt(member, at)])] : own);
    const extras = grants.length > 0 ? extrasAt(grantsOf(grants, [member.email]), at) : undefined;
    return { subject: { ...subject, email: email ?? member.email, roles }, extras };
  }

  /** The check as it is decided, and what the runtime needs beside it. */
  async function settle(asked: Check, at: number): Promise<{ check: Check; options: CheckOptions }> {
    const { subject, extras } = asMember(asked.subject, at);
    const [check, options] = [
      { ...asked, subject },
      { at, extras },
    ];
    const outside = asksOutside ? runtime.outsidePolicies(check) : [];
    if (outside.length === 0) return { check, options };
    const answers = await services.engines.ask(outside, runtime.complete(check, options), hostId);
    return { check, options: { ...options, answers } };
  }

  return {
    candidates,

    /** The `check` that it gives back has the member's roles, so that it can be logged and asked again. */
    async decide(
      asked: Check,
      at: number,
    ): Promise<{ check: Check; decision: AccessDecision } & Pick<CheckOptions, 'extras'>> {
      const { check, options } = await settle(asked, at);
      return { check, decision: runtime.checkAccess(check, options), extras: options.extras };
    },

    async explain(asked: Check, at: number): Promise<AccessExplanation & { check: Check }> {
      const { check, options } = await settle(asked, at);
      return { ...runtime.explainAccess(check, options), check: runtime.complete(check, options) };
    },
  };
}
