// Checks against a resource policy, in process. Every answer is compared with one worked out directly.
//
// Beside Cedar: both get the same roles, the same four policies (team, owner, business hours, network) and one guarded
// resource. Cedar's policies are preparsed, and its requests and entities are built before the clock starts.
// Growth: the same checks, with 100 and then 10,000 more policies, each about other actions or other types.
import { preparsePolicySet, statefulIsAuthorized } from '@cedar-policy/cedar-wasm/nodejs';
import { compilePolicy } from '@/lib/policy/index';
import { perSecond, type Suite, timeInTurns, times } from './harness';
import { asReceived, randomBelow } from './workload';

const CHECKS = 20_000;
const CEDAR_CHECKS = 1_000;
const HOUR = 20;

export const accessWith = (others: number) => ({
  roles: [
    { name: 'viewer', permissions: ['tools.read'] },
    { name: 'developer', inherits: 'viewer', permissions: ['tools.execute'] },
    { name: 'admin', permissions: ['*'] },
  ],
  policies: [
    {
      name: 'team',
      effect: 'allow',
      conditions: ['resource.visibility == "team"', 'resource.team_id IN subject.teams'],
    },
    { name: 'owner', effect: 'allow', conditions: ['resource.owner_email == subject.email'] },
    { name: 'hours', effect: 'deny', conditions: ['context.hour < 9 OR context.hour > 17', 'subject.has_tag("days")'] },
    { name: 'network', effect: 'deny', conditions: ['NOT context.ip IN policy.cidrs'], cidrs: ['10.0.0.0/8'] },
    ...Array.from({ length: others }, (_, index) => ({
      name: `other-${index}`,
      effect: index % 3 ? 'allow' : 'deny',
      actions: [index % 2 ? 'read' : `action-${index}`],
      resource_types: [index % 2 ? `type-${index}` : 'tool'],
      conditions: [`resource.level > ${index}`],
    })),
  ],
  resource_rules: [{ resource_type: 'tool', resource_id: 'tool-0', allowed_roles: ['admin'] }],
});

const CEDAR_POLICIES = `
  permit(principal in Role::"viewer", action == Action::"read", resource);
  permit(principal in Role::"developer", action == Action::"execute", resource);
  permit(principal in Role::"admin", action, resource);
  permit(principal, action, resource) when { resource.visibility == "team" && principal.teams.contains(resource.team_id) };
  permit(principal, action, resource) when { resource.owner_email == principal.email };
  forbid(principal, action, resource) when { (context.hour < 9 || context.hour > 17) && principal.tags.contains("days") };
  forbid(principal, action, resource) unless { ip(context.ip).isInRange(ip("10.0.0.0/8")) };
  forbid(principal, action, resource == Tool::"tool-0") unless { principal in Role::"admin" };`;

export function makeCase(below: (bound: number) => number) {
  const [user, owner, team, tool] = [below(200), below(200), below(8), below(100)];
  const [rank, need] = [user % 4, below(3)];
  const [shared, days, inside] = [below(2) === 0, user % 10 === 0, below(10) > 0];
  const check = asReceived({
    subject: {
      id: `user-${user}`,
      email: `user-${user}@example.test`,
      roles: [['guest', 'viewer', 'developer', 'admin'][rank] ?? ''],
      teams: [`team-${user % 8}`, 'everyone'],
      tags: days ? ['days'] : [],
    },
    action: ['read', 'execute', 'delete'][need] ?? '',
    resource: {
      type: 'tool',
      id: `tool-${tool}`,
      visibility: shared ? 'team' : 'private',
      team_id: `team-${team}`,
      owner_email: `user-${owner}@example.test`,
    },
    context: { ip: `${inside ? 10 : 11}.${below(256)}.${below(256)}.${below(256)}` },
  });
  const granted = rank > need || user === owner || (shared && team === user % 8);
  return { check, expected: granted && inside && !days && (tool > 0 || rank === 3) };
}

function cedarRequest({ check: { subject, action, resource, context } }: ReturnType<typeof makeCase>) {
  const { id, roles, ...attrs } = subject;
  const { id: toolId, type: _, ...toolAttrs } = resource;
  const role = (name: string) => ({ type: 'Role', id: name });
  const principal = { type: 'User', id };
  const tool = { type: 'Tool', id: toolId };
  return {
    principal,
    action: { type: 'Action', id: action },
    resource: tool,
    context: { ...context, hour: HOUR },
    preparsedPolicySetId: 'access',
    entities: [
      { uid: principal, attrs, parents: roles.map(role) },
      { uid: role('developer'), attrs: {}, parents: [role('viewer')] },
      { uid: tool, attrs: toolAttrs, parents: [] },
    ],
  };
}

export const suite: Suite = async () => {
  const below = randomBelow(11);
  const cases = Array.from({ length: CHECKS }, () => makeCase(below));
  const ours = (others: number) => {
    const policy = compilePolicy({ access: accessWith(others) }, { now: () => Date.UTC(2030, 0, 9, HOUR) });
    return () => {
      for (const { check, expected } of cases) {
        if (policy.checkAccess(check).allowed !== expected) throw new Error('Lightkeeper gave a wrong answer.');
      }
    };
  };
  const parsed = preparsePolicySet('access', { staticPolicies: CEDAR_POLICIES });
  if (parsed.type !== 'success') throw new Error('Cedar refused a policy.');
  const requests = cases.slice(0, CEDAR_CHECKS).map((each) => ({ ...each, request: cedarRequest(each) }));
  const cedar = () => {
    for (const { request, expected } of requests) {
      const answer = statefulIsAuthorized(request);
      const allowed = answer.type === 'success' && answer.response.decision === 'allow';
      if (allowed !== expected) throw new Error('Cedar gave a wrong answer.');
    }
  };

  const taken = await timeInTurns({ same: ours(0), few: ours(100), many: ours(10_000), cedar });
  const rate = (milliseconds: number, checks = CHECKS) => (checks * 1000) / milliseconds;
  const lead = rate(taken.same) / rate(taken.cedar, CEDAR_CHECKS);
  return [
    {
      work: 'Resource checks',
      ours: perSecond(rate(taken.same)),
      peer: `Cedar, preparsed, ${perSecond(rate(taken.cedar, CEDAR_CHECKS))}`,
      result: times(lead),
      target: 'at least 20×',
      met: lead >= 20,
    },
    {
      work: 'Resource checks beside 10,000 other policies',
      ours: perSecond(rate(taken.many)),
      peer: `Beside 100, ${perSecond(rate(taken.few))}`,
      result: `${times(taken.many / taken.few)} the cost`,
      target: 'at most 3×',
      met: taken.many / taken.few <= 3,
    },
  ];
};
