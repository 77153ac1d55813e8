import type { Contract } from '@/lib/contracts/define';
import { isGrantable, isPortalApi, portalApi } from '@/lib/contracts/registry/portal-api';
import type { Holder, PolicyDocument } from '@/lib/policy/document/types';
import { runs } from '@/lib/policy/draft/attached';
import { httpCall } from '@/lib/policy/endpoint/call';
import { admit, createEngine } from '@/lib/policy/endpoint/engine';
import { runRule } from '@/lib/policy/endpoint/rule';
import { filterBody } from '@/lib/policy/filter/response';
import type { Caller } from '@/lib/server/auth/caller';
import type { Transaction } from '@/lib/server/db/database';
import { policiesIn } from '@/lib/server/policy-store/snapshot';
import { claimsOf } from './claims';

export type TenantPolicy = ReturnType<typeof compileTenantPolicy>;

/** What a tenant's policy says of one call. */
export type Standing = NonNullable<ReturnType<TenantPolicy>>;

/** A host's published policy on the portal's handlers. It has no say on one that has no entry of its own. */
function compileTenantPolicy(document: PolicyDocument) {
  const engine = createEngine(document);
  const entries = new Map(document.endpoints.map((entry) => [entry.key, entry]));
  const context = { config: document.config, rules: new Map(document.rules.map((rule) => [rule.ruleId, rule])) };

  return (contract: Contract, caller: Caller, data: unknown) => {
    const entry = isGrantable(contract) && entries.get(contract.id);
    if (!entry) return undefined;
    const claims = claimsOf(caller);
    const [host, service, action, version] = contract.id.split('/');
    const body = { host, service, action, version, data };
    const call = admit(engine, httpCall({ method: 'POST', path: `/portal/${contract.kind}`, body, claims }));
    if ('allowed' in call || !call.route) throw new Error(`The published policy cannot decide ${contract.id}.`);
    const { route } = call;
    const holds = ({ dimension, name }: Holder) => engine.dimensionNamed(dimension).namesHeld(claims).includes(name);
    return {
      ...{ entry, context, claims, holds },
      /** The attached rules that let the caller in. One is enough. */
      passed: route.requestRules.filter((rule) => runRule(rule, route, call) === undefined).map(({ id }) => id),
      rows: (runs(entry, 'rows', context) && entry.rows?.filter(holds)) || [],
      columns: (runs(entry, 'columns', context) && entry.columns?.filter(holds)) || [],
      filter: (bodyText: string) => filterBody(engine, call, { status: 200, bodyText }),
    };
  };
}

const silent: TenantPolicy = () => undefined;

/** Asks for the latest revision each time, so that a publish on any server binds at once. Only compiling is saved. */
export function tenantPolicies(db: Transaction) {
  const byHost = new Map<string, { digest: string; policy: TenantPolicy }>();

  return async (hostId: string): Promise<TenantPolicy> => {
    const select = { revision: true, digest: true };
    const latest = await db.revision.findFirst({ where: { hostId }, orderBy: { revision: 'desc' }, select });
    if (!latest) return silent;
    const { revision, digest } = latest;
    const known = byHost.get(hostId);
    if (known?.digest === digest) return known.policy;
    // Most revisions do not name the portal's API, and a large one takes long to parse.
    const where = { hostId, revision, content: { contains: JSON.stringify(portalApi.apiId) } };
    const row = await db.revision.findFirst({ where, select: { content: true } });
    const published = row && policiesIn(row).find(isPortalApi);
    const policy = published ? compileTenantPolicy(published.document) : silent;
    byHost.set(hostId, { digest, policy });
    return policy;
  };
}
