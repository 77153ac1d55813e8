import { type VersionRef, versionId } from '@/lib/contracts/fields';
import type { UnusedGrant } from '@/lib/contracts/reach/unused';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { describeHolder, inWords } from '@/lib/policy/document/describe';
import { rulesOf } from '@/lib/policy/draft/assemble';
import { groupByKey } from '@/lib/policy/group-by';
import type { WrittenPolicy } from '@/lib/policy/pending/types';
import {
  type Grant,
  grantKey,
  grantsOn,
  isReadByCel,
  lastUses,
  permissionGrants,
  usedPermissions,
} from '@/lib/policy/reach/unused';
import { draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import { sha256 } from '@/lib/server/hash';
import type { Store } from '@/lib/server/policy-store/store';

const DAY_MS = 86_400_000;
const CHECKS = { apiId: '', apiVersion: '' };

const day = (time: number) => new Date(time).toISOString().slice(0, 10);

function keysIn(policy: WrittenPolicy | undefined, ref: VersionRef): Set<string> {
  const entries = policy?.apis.find((version) => versionId(version) === versionId(ref))?.document.endpoints ?? [];
  return new Set((ref === CHECKS ? permissionGrants(policy?.access) : entries.flatMap(grantsOn)).map(grantKey));
}

/** The grants that are both published and in the draft, and that the log shows no use of. */
export async function findUnused(store: Store, days: number) {
  const from = Date.now() - days * DAY_MS;
  const written = async (revision: number | null) =>
    revision ? (await store.revisions.open(revision)).written : undefined;
  const [published, earlier] = [
    await written(await store.revisions.latest()),
    await written(await store.usage.revisionAt(from)),
  ];
  const draft = await draftPolicy(store);
  const { enabled, retentionDays } = await store.decisions.settings();
  const logged = await store.usage.loggedSince([...draft.apis, CHECKS], from);
  const uses = await store.usage.grantUses();
  const parts: UnusedGrant[][] = [];
  const silent: string[] = [];

  type Judge = (grant: Grant) => { used: number; doubt?: string | false };

  async function add(ref: VersionRef, name: string, inDraft: Grant[], judging: () => Promise<Judge>) {
    const inForce = keysIn(published, ref);
    const grants = inDraft.filter((grant) => inForce.has(grantKey(grant)));
    if (grants.length === 0) return;
    const since = logged.get(versionId(ref));
    if (since === undefined) return void silent.push(name);
    const [judge, old] = [await judging(), keysIn(earlier, ref)];
    parts.push(
      grants.flatMap((grant) => {
        const { used, doubt } = judge(grant);
        if (used >= from) return [];
        const doubts = [
          !enabled && 'The log is switched off.',
          since > from && `The log of ${name} goes back only to ${day(since)}.`,
          doubt,
          !old.has(grantKey(grant)) && 'It was granted during the period.',
        ];
        return {
          ...ref,
          ...grant,
          grantId: sha256(versionId(ref) + grantKey(grant)).slice(0, 32),
          label: inWords(grant.holders.map(describeHolder)),
          lastUsedAt: used > 0 ? new Date(used).toISOString() : null,
          doubt: doubts.find(Boolean) || '',
        };
      }),
    );
  }

  // Whoever inherited a grant when it was used, or will once the draft is published, keeps it in use.
  const links = [earlier, published, draft].flatMap((policy) => [...(policy?.parents ?? [])]);
  const parents = groupByKey(links.flatMap(([role, above]) => above.map((parent) => [role, parent] as const)));

  for (const { apiId, apiVersion, endpoints } of draft.apis.filter((version) => !isPortalApi(version))) {
    const ref = { apiId, apiVersion };
    const entries = new Map(
      endpoints.flatMap(({ entry, listed, retired }) => (listed && !retired ? [[entry.key, entry] as const] : [])),
    );
    await add(ref, `${apiId} ${apiVersion}`, [...entries.values()].flatMap(grantsOn), async () => {
      const usesOf = lastUses(uses.get(versionId(ref)) ?? [], parents);
      return (grant) => {
        const { used, perhapsUsed } = usesOf(grant);
        const entry = entries.get(grant.target);
        const rules = (entry ? rulesOf(entry) : []).flatMap((ruleId) => draft.library.get(ruleId) ?? []);
        if (perhapsUsed >= from) return { used, doubt: 'The log did not keep what some callers held.' };
        const isRead = isReadByCel(rules, grant.holders[0]?.dimension ?? '');
        return { used, doubt: isRead && 'A rule reads this list in CEL, so removing it may do more than deny.' };
      };
    });
  }

  await add(CHECKS, 'the resource policy', permissionGrants(draft.access), async () => {
    const { checks, whole } = await store.usage.allowedChecks(from);
    const used = [earlier, published, draft].map((policy) => policy?.access && usedPermissions(policy.access, checks));
    return (grant) => ({
      used: used.some((keys) => keys?.has(grantKey(grant))) ? Date.now() : 0,
      doubt: !whole && 'The roles of some subjects could not be read from the log.',
    });
  });

  return { grants: parts.flat(), silent, logEnabled: enabled, retentionDays };
}
