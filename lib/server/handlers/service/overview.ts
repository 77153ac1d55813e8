import { z } from 'zod';
import { type EndpointAccess, getApiEndpointAccessOverview } from '@/lib/contracts/endpoint';
import { standardRules } from '@/lib/policy/document/standard-rules';
import type { Holder, PolicyDocument } from '@/lib/policy/document/types';
import { assemble, schemaFacts } from '@/lib/policy/draft/assemble';
import { startingEntries } from '@/lib/policy/draft/followers';
import { distinctHolders, holderId, holdersOf } from '@/lib/policy/draft/holders';
import type { DraftEndpoint } from '@/lib/policy/draft/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { placeFindings } from '@/lib/policy/findings';
import { memoised } from '@/lib/policy/memoised';
import { warningsFor } from '@/lib/policy/warnings';
import { inheritanceWarnings } from '@/lib/policy/warnings/inherited-columns';
import { principalOf, toEndpointRow } from '@/lib/server/policy-store/endpoint-rows';
import type { Store } from '@/lib/server/policy-store/store';
import { answer, remembered } from '@/lib/server/rpc/handler';
import { mapInSlices } from '@/lib/server/slices';

function decider(document: PolicyDocument): (endpoint: DraftEndpoint) => EndpointAccess['decidedBy'] {
  // Only a skip prefix can overrule an endpoint's own entry, and most versions have no endpoint without one.
  const skips = createCoverage({ ...document, endpoints: [] });
  const coverageOf = memoised(createCoverage);
  return ({ entry, listed }) => {
    const found = (listed ? skips : coverageOf(document))(entry.key);
    if (found.by === 'skip-prefix') return { by: found.by, value: found.prefix };
    if (found.by === 'key' && !listed) return { by: found.by, value: found.key };
    return listed && entry.requestRules.length > 0 ? undefined : { by: 'default', value: '' };
  };
}

async function columnsFor(document: PolicyDocument, store: Store) {
  const principals = await store.principals.all();
  const members = new Map(principals.map((principal) => [holderId(principal), principal.members]));
  const roles = principals.filter(({ dimension }) => dimension === 'role');
  const holders = distinctHolders([...roles, ...document.endpoints.flatMap(holdersOf)]);

  const isUserId = ({ dimension, name }: Holder) => dimension === 'user' && z.guid().safeParse(name).success;
  const emails = await store.users.emails(holders.filter(isUserId).map(({ name }) => name));
  return holders.map((holder) => ({
    ...holder,
    label: (isUserId(holder) && emails.get(holder.name)) || holder.name,
    members: members.get(holderId({ ...holder, name: principalOf(holder).name })) ?? 0,
  }));
}

const overview = answer(getApiEndpointAccessOverview, async (ref, { store, caller }) => {
  const draft = await store.drafts.get(ref, { withShapes: true });
  const parents = await store.hierarchy.parents('role');
  const document = assemble(draft, await store.rules.library(), parents);
  const [entryOf, decidedBy] = [startingEntries(draft), decider(document)];
  const rules = new Map([...Object.values(standardRules), ...document.rules].map((rule) => [rule.ruleId, rule]));
  return {
    config: draft.config,
    rules: [...rules.values()],
    endpoints: await mapInSlices(draft.endpoints, (endpoint) => ({
      ...toEndpointRow({ ...ref, hostId: caller.hostId }, endpoint),
      entry: entryOf(endpoint),
      decidedBy: decidedBy(endpoint),
    })),
    holders: await columnsFor(document, store),
    roleParents: [...parents].map(([name, above]) => ({ name, parents: [...above] })),
    findings: placeFindings([...warningsFor(document, schemaFacts(draft)), ...inheritanceWarnings(draft, parents)]),
  };
});

export const overviewHandler = remembered(overview, (store) => store.members.tally());
