import { testAccess } from '@/lib/contracts/access/document';
import { isRecord } from '@/lib/policy/json/values';
import { as, type Exchange, jsonBody, type Methods, parameters } from './exchange';

/** A subject by its id or email alone, and a resource as `type:id`, as a pick list shows them. */
function entityOf(part: 'subject' | 'resource', given: unknown): unknown {
  if (typeof given !== 'string') return given;
  if (part === 'subject') return given.includes('@') ? { id: given, email: given } : { id: given };
  const [type, ...id] = given.split(':');
  return { type, id: id.length > 0 ? id.join(':') : undefined };
}

async function explain({ call }: Exchange, given: Record<string, unknown>, revision: unknown) {
  const check = {
    ...given,
    subject: entityOf('subject', given.subject),
    resource: entityOf('resource', given.resource),
  };
  const { allowed, reason, matchingPolicies, ...rest } = await call(testAccess, { check, revision });
  return { allowed, decision: allowed ? 'allow' : 'deny', reason, matching_policies: matchingPolicies, ...rest };
}

async function explainBody(exchange: Exchange) {
  const { revision = parameters(exchange, { revision: as.json }).revision, ...body } = await jsonBody(exchange);
  return explain(exchange, isRecord(body.check) ? body.check : body, revision);
}

const objectOrText = (text: string) => (text.startsWith('{') ? as.json(text) : text);
const names = (text: string) => (text.startsWith('[') ? as.json(text) : text.split(',').filter(Boolean));

const checkParameters = {
  ...{ check: as.json, subject: objectOrText, action: objectOrText, resource: objectOrText, context: as.json },
  ...{
    user: as.text,
    subjectId: as.text,
    subjectEmail: as.text,
    subjectType: as.text,
    roles: names,
    teams: names,
    tags: names,
  },
  ...{ resourceType: as.text, resourceId: as.text, revision: as.json },
};

/** An entity with the parameters that give one of its keys. */
function withKeys(entity: unknown, keys: Record<string, unknown>) {
  const given = Object.entries(keys).filter(([, value]) => value !== undefined);
  if (given.length === 0 || (entity !== undefined && !isRecord(entity))) return entity;
  return { ...entity, ...Object.fromEntries(given) };
}

function explainQuery(exchange: Exchange) {
  const { check, revision, action, context, roles, teams, tags, ...given } = parameters(exchange, checkParameters);
  if (isRecord(check)) return explain(exchange, check, revision);
  const { subjectId: id, subjectEmail: email, subjectType: type } = given;
  const named = entityOf('subject', given.subject ?? given.user ?? id ?? email);
  const subject = withKeys(named, { id, email, type, roles, teams, tags });
  const resource = withKeys(entityOf('resource', given.resource), { type: given.resourceType, id: given.resourceId });
  return explain(exchange, { subject, action, resource, context }, revision);
}

export const checkRoutes: Record<string, Methods> = {
  test: { POST: explainBody },
  explain: { GET: explainQuery, POST: explainBody },
};
