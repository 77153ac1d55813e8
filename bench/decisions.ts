import { createMongoAbility } from '@casl/ability';
import { preparsePolicySet, statefulIsAuthorized } from '@cedar-policy/cedar-wasm/nodejs';
import { compilePolicy } from '@/lib/policy/index';
import { type Measurement, perSecond, type Suite, timeInTurns, times } from './harness';
import { asReceived, type Endpoint, makeEndpoints, pickRoles, randomBelow, sourceFor } from './workload';

const REQUESTS = 20_000;
const CALLERS = 200;
// Cedar takes a tenth of the requests in each round, and the others go through them all several times.
const CEDAR_REQUESTS = 2_000;
const PASSES = 5;

interface Request {
  method: string;
  path: string;
  claims: { sub: string; role: string };
  expected: boolean;
}

/** About half go to an endpoint that the caller is granted. No two are the same. */
function makeRequests(endpoints: readonly Endpoint[]): Request[] {
  const below = randomBelow(7);
  const pick = <T>(items: readonly T[]) => items[below(items.length)] as T;
  const callers = Array.from({ length: CALLERS }, (_, index) => {
    const roles = pickRoles(2, below);
    const granted = endpoints.filter((endpoint) => endpoint.roles.some((role) => roles.includes(role)));
    return { roles, granted, claims: asReceived({ sub: `user-${index}`, role: roles.join(' ') }) };
  });
  const requests = new Map<string, Request>();
  while (requests.size < REQUESTS) {
    const { roles, granted, claims } = pick(callers);
    const endpoint = pick(granted.length > 0 && below(100) < 45 ? granted : endpoints);
    const path = asReceived(endpoint.path.replace('{id}', String(below(1_000_000))));
    const expected = endpoint.roles.some((role) => roles.includes(role));
    requests.set(`${claims.sub} ${endpoint.method} ${path}`, { method: endpoint.method, path, claims, expected });
  }
  return [...requests.values()];
}

interface Branch {
  children: Map<string, Branch>;
  key?: string;
}

/** CASL and Cedar have no router, so they get a plain segment tree. */
function plainRouter(endpoints: readonly Endpoint[]) {
  const root: Branch = { children: new Map() };
  for (const endpoint of endpoints) {
    let branch = root;
    for (const segment of [endpoint.method, ...endpoint.path.split('/').slice(1)]) {
      const child = branch.children.get(segment) ?? { children: new Map() };
      branch.children.set(segment, child);
      branch = child;
    }
    branch.key = endpoint.key;
  }
  return ({ method, path }: Request) => {
    let branch = root.children.get(method);
    for (let start = 1; branch && start < path.length; ) {
      const slash = path.indexOf('/', start);
      const end = slash < 0 ? path.length : slash;
      branch = branch.children.get(path.slice(start, end)) ?? branch.children.get('{id}');
      start = end + 1;
    }
    return branch?.key ?? '';
  };
}

function casl(endpoints: readonly Endpoint[]) {
  const route = plainRouter(endpoints);
  const abilities = new Map<string, ReturnType<typeof createMongoAbility>>();
  function abilityFor({ sub, role }: Request['claims']) {
    const roles = role.split(' ');
    const granted = endpoints.filter((endpoint) => endpoint.roles.some((each) => roles.includes(each)));
    const ability = createMongoAbility(granted.map((endpoint) => ({ action: 'call', subject: endpoint.key })));
    abilities.set(sub, ability);
    return ability;
  }
  return (request: Request) =>
    (abilities.get(request.claims.sub) ?? abilityFor(request.claims)).can('call', route(request));
}

function cedar(endpoints: readonly Endpoint[]) {
  const route = plainRouter(endpoints);
  for (const endpoint of endpoints) {
    const staticPolicies = `permit(principal, action, resource) when { context.roles.containsAny(${JSON.stringify(endpoint.roles)}) };`;
    if (preparsePolicySet(endpoint.key, { staticPolicies }).type !== 'success')
      throw new Error('Cedar refused a policy.');
  }
  return (request: Request) => {
    const key = route(request);
    const answer = statefulIsAuthorized({
      principal: { type: 'User', id: request.claims.sub },
      action: { type: 'Action', id: 'call' },
      resource: { type: 'Endpoint', id: key },
      context: { roles: request.claims.role.split(' ') },
      preparsedPolicySetId: key,
      entities: [],
    });
    return answer.type === 'success' && answer.response.decision === 'allow';
  };
}

const checking = (requests: readonly Request[], passes: number, allows: (request: Request) => boolean) => () => {
  for (let pass = 0; pass < passes; pass++) {
    for (const request of requests) {
      if (allows(request) !== request.expected) throw new Error(`Wrong answer for ${request.method} ${request.path}.`);
    }
  }
};

async function measure(size: number): Promise<Measurement[]> {
  const endpoints = makeEndpoints(size);
  const requests = makeRequests(endpoints);
  const policy = compilePolicy(sourceFor(endpoints));
  const taken = await timeInTurns({
    ours: checking(requests, PASSES, (request) => policy.authorizeRequest(request).allowed),
    casl: checking(requests, PASSES, casl(endpoints)),
    cedar: checking(requests.slice(0, CEDAR_REQUESTS), 1, cedar(endpoints)),
  });
  const ours = (REQUESTS * PASSES * 1000) / taken.ours;
  const beside = (peer: string, rate: number, target: number): Measurement => ({
    work: `Decisions at ${size.toLocaleString('en')} endpoints`,
    ours: perSecond(ours),
    peer: `${peer}, ${perSecond(rate)}`,
    result: times(ours / rate),
    target: `at least ${target}×`,
    met: ours / rate >= target,
  });
  return [
    beside('CASL with cached abilities', (REQUESTS * PASSES * 1000) / taken.casl, size < 1000 ? 0.8 : 1),
    ...(size < 1000 ? [] : [beside('Cedar, preparsed', (CEDAR_REQUESTS * 1000) / taken.cedar, 20)]),
  ];
}

export const suite: Suite = async () => [...(await measure(100)), ...(await measure(1000)), ...(await measure(10_000))];
