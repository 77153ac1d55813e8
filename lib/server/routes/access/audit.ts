import { getDecision, getFreshDecision, type LoggedDecision } from '@/lib/contracts/decisions/log';
import { portalError } from '@/lib/contracts/errors';
import { actionName } from '@/lib/policy/distribution/record';
import { DEFAULT_SUBJECT_TYPE } from '@/lib/policy/resource/admit';
import { as, listParameters, type Methods, parameters } from './exchange';

function shown({ question, ...row }: LoggedDecision) {
  const check = 'check' in question ? question.check : undefined;
  return {
    id: row.decisionId,
    timestamp: row.at,
    subject_id: check?.subject.id ?? null,
    subject_email: row.caller.includes('@') ? row.caller : null,
    subject_type: check?.subject.type ?? DEFAULT_SUBJECT_TYPE,
    action: check ? actionName(check) : row.target,
    resource_type: check?.resource.type ?? null,
    resource_id: check?.resource.id ?? null,
    decision: row.allowed ? 'allow' : 'deny',
    allowed: row.allowed,
    reason: row.reason,
    matching_policies: row.matchingPolicies,
    context: check?.context ?? {},
    request_id: row.correlationId || null,
    ...{ revision: row.revision, source: row.source, ...question, omitted: row.omitted },
  };
}

function verdict(text: string, name: string) {
  if (text === 'allow' || text === 'deny') return text === 'allow';
  throw portalError('invalid', `${name} must be allow or deny.`);
}

const selection = {
  ...{ subject: as.text, subjectEmail: as.text, action: as.text, resourceType: as.text, resourceId: as.text },
  ...{ decision: verdict, allowed: as.flag, from: as.text, until: as.text },
};

export const auditRoutes: Record<string, Methods> = {
  audit: {
    async GET(exchange) {
      const { subject, subjectEmail, decision, allowed, ...rest } = parameters(exchange, {
        ...listParameters,
        ...selection,
      });
      const chosen = { ...rest, policy: 'resource', caller: subjectEmail ?? subject, allowed: decision ?? allowed };
      const { items, ...page } = await exchange.call(getDecision, chosen);
      return { ...page, items: items.map(shown) };
    },
  },
  'audit/': { GET: async ({ call, id }) => shown(await call(getFreshDecision, { decisionId: id })) },
};
