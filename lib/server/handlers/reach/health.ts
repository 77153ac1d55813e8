import { getDraftHealth, type HostFinding } from '@/lib/contracts/reach/health';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { schemaFacts } from '@/lib/policy/draft/assemble';
import { admitsNobody } from '@/lib/policy/draft/attached';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { placeFindings } from '@/lib/policy/findings';
import type { AccessDocument } from '@/lib/policy/resource/types';
import { validateAccess } from '@/lib/policy/resource/validate';
import { warningsFor } from '@/lib/policy/warnings';
import { inheritanceWarnings } from '@/lib/policy/warnings/inherited-columns';
import { type DraftPolicy, draftPolicy } from '@/lib/server/handlers/policy/host-policy';
import { withEmails } from '@/lib/server/handlers/review/compare';
import { answer } from '@/lib/server/rpc/handler';
import { pageOf } from './page';

const FIRST = { offset: 0, limit: 100 };
const severities = ['error', 'warning', 'info'];

/** An endpoint under a skip prefix or a parent key has a policy, though not one of its own. Findings tell of those. */
function bareIn({ apiId, apiVersion, document, endpoints }: DraftPolicy['apis'][number]) {
  const { config } = document;
  const context = { config, rules: new Map(document.rules.map((rule) => [rule.ruleId, rule])) };
  const bare = endpoints.filter(
    ({ entry, listed, retired }) => !retired && (!listed || !entry.requestRules.length || admitsNobody(entry, context)),
  );
  if (bare.length === 0) return [];
  const coverageOf = createCoverage(document);
  return bare.flatMap(({ entry, listed }) => {
    const { by } = coverageOf(entry.key);
    if (by === 'skip-prefix' || (by === 'key' && !listed)) return [];
    const open = !config.enabled || (!config.defaultDeny && !(listed && entry.requestRules.length > 0));
    return { apiId, apiVersion, endpoint: entry.key, open };
  });
}

function accessFindings(access: AccessDocument): HostFinding[] {
  return validateAccess(access).map((finding) => {
    const [, list, index] = finding.path ?? [];
    const named = list === 'policies' || list === 'roles' || list === 'permissions' ? access[list] : [];
    return { ...finding, name: named[Number(index)]?.name ?? (typeof index === 'string' ? index : undefined) };
  });
}

export const healthHandler = answer(getDraftHealth, async (_, { store }) => {
  const draft = await draftPolicy(store);
  const found: HostFinding[][] = [draft.access ? accessFindings(draft.access) : []];
  const filtered = draft.apis.filter(({ document }) =>
    document.endpoints.some((e) => e.responseRules.length > 0 || e.rows || e.columns),
  );
  const shapesOf = await store.shapesOf(filtered);
  for (const version of draft.apis) {
    const ref = { apiId: version.apiId, apiVersion: version.apiVersion };
    const facts = schemaFacts({ ...version, shapes: shapesOf(ref) });
    const warnings = [...warningsFor(version.document, facts), ...inheritanceWarnings(version, draft.parents)];
    found.push(placeFindings(warnings).map((finding) => ({ ...finding, ...ref })));
  }
  const worstFirst = found.flat().sort((a, b) => severities.indexOf(a.severity) - severities.indexOf(b.severity));
  const { total, items } = pageOf(worstFirst, FIRST);
  const bare = draft.apis.filter((version) => !isPortalApi(version)).flatMap(bareIn);
  return {
    findings: { total, items: await withEmails(store, items, 'message') },
    bare: pageOf(
      bare.sort((a, b) => Number(b.open) - Number(a.open)),
      FIRST,
    ),
  };
});
