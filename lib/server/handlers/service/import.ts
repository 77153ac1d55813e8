import { importApi } from '@/lib/contracts/api';
import { portalError } from '@/lib/contracts/errors';
import { versionId } from '@/lib/contracts/fields';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { assemble, emptyDraft, schemaFacts } from '@/lib/policy/draft/assemble';
import { distinctHolders, holderId, holdersOf } from '@/lib/policy/draft/holders';
import { stableJson } from '@/lib/policy/draft/same';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import { readFiles } from '@/lib/policy/formats/read-files';
import type { FileContents, TextFile } from '@/lib/policy/formats/types';
import { impactOf } from '@/lib/policy/impact';
import { planImport } from '@/lib/policy/import/plan';
import { reviewImport } from '@/lib/policy/import/review';
import { unstorable } from '@/lib/policy/import/storable';
import { changesPolicy, summariseImport } from '@/lib/policy/import/summary';
import { limits } from '@/lib/policy/limits';
import { readTests } from '@/lib/policy/saved-tests/file';
import { administersAccess, refuseErrors, requireAccessAdmin } from '@/lib/server/handlers/refusals';
import { saveTests } from '@/lib/server/handlers/saved-tests/save';
import { sha256 } from '@/lib/server/hash';
import { principalOf } from '@/lib/server/policy-store/endpoint-rows';
import type { Store } from '@/lib/server/policy-store/store';
import { perform } from '@/lib/server/rpc/handler';
import { importTarget } from './import-target';

function refuseOversized(files: TextFile[]) {
  const large = files.find(({ content }) => Buffer.byteLength(content) > limits.fileBytes);
  if (large)
    throw portalError(
      'tooLarge',
      `${large.name} is larger than the limit of ${limits.fileBytes / 2 ** 20} MB for a file.`,
    );
}

const leftOut = ({ files }: FileContents) =>
  files
    .filter(({ kind }) => kind === 'access')
    .map(
      ({ name }): Finding => ({
        ...{ severity: 'warning', code: 'access-left-out', file: name },
        message: 'Resource policy belongs to the whole host, so it is not imported with an API.',
        advice: 'Import it under Resource policy, or at /admin/access/import.',
      }),
    );

async function newHoldersIn({ endpoints }: PolicyDocument, store: Store) {
  const named = distinctHolders(
    endpoints.flatMap(holdersOf).map((holder) => ({ ...holder, name: principalOf(holder).name })),
  );
  const known = new Set(named.length > 0 ? (await store.principals.all()).map(holderId) : []);
  return named.filter((holder) => !known.has(holderId(holder)));
}

export const importHandler = perform(importApi, async (input, context) => {
  const { store } = context;
  refuseOversized(input.files);
  const library = await store.rules.library();
  const contents = readFiles(input.files, { knownRules: [...library.values()] });
  const saved = readTests(contents.tests);
  refuseErrors([...contents.findings, ...saved.findings]);
  if (saved.tests.length > 0) requireAccessAdmin(context, 'Importing saved tests');

  const { ref, apiName } = importTarget(input, contents.api);
  const api = await store.apis.getIfTaken(ref.apiId);
  const newVersion = !api?.versions.some(({ apiVersion }) => apiVersion === ref.apiVersion);
  const current = newVersion ? emptyDraft() : await store.drafts.get(ref, { withShapes: true });
  const shared = contents.rules.length > 0 ? await store.rules.usedOutside(ref) : new Set<string>();
  const plan = planImport(
    current,
    { rules: library, shared, lends: true, suffix: ref.apiId.replace(/[^\p{L}\p{N}._-]+/gu, '-') },
    contents,
    input,
  );

  const seesPolicy = administersAccess(context);
  if (!seesPolicy && changesPolicy(current, plan)) {
    requireAccessAdmin(
      context,
      'An import that changes a grant, a filter, a rule, a setting or the key of a granted endpoint',
    );
  }
  const parents = await store.hierarchy.parents('role');
  const { document, findings } = reviewImport(plan, contents, parents);
  refuseErrors(findings);
  refuseErrors(placeFindings(unstorable(plan.draft, plan.written), contents.locate));

  const before = newVersion ? undefined : assemble(current, library, parents);
  // The id and name are left out of the digest: they may be typed after the preview, and a version's state is in it.
  const digest = sha256(stableJson([before, document, plan.written]));
  if (input.digest && input.digest !== digest) {
    throw portalError('stale', 'Someone else changed this API after the preview was made. Look at it again.');
  }
  const { endpoints, ...counts } = summariseImport(current, plan.draft);
  const changes = seesPolicy ? impactOf(before, document, { ...schemaFacts(plan.draft), examples: false }) : [];
  const result = {
    ...{ ...ref, ...counts, endpoints, changes, digest, newVersion },
    apiName: api?.apiName ?? apiName,
    newApi: !api,
    files: contents.files,
    basePath: plan.draft.basePath,
    declaredBasePath: plan.draft.declaredBasePath,
    newRules: plan.written.map(({ ruleId }) => ruleId).filter((ruleId) => !library.has(ruleId)),
    newHolders: await newHoldersIn(document, store),
    conversions: contents.conversions,
    tests: saved.tests.length,
    findings: [...(seesPolicy ? findings : contents.findings), ...saved.findings, ...leftOut(contents)],
  };
  if (input.dryRun) return { result, audit: null };

  const created = api ? undefined : await store.apis.create({ apiId: ref.apiId, apiName });
  if (newVersion) await store.versions.create(ref);
  await store.rules.save(plan.written);
  await store.drafts.save(ref, current, plan.draft);
  await saveTests(store, ref, saved.tests);
  const replaced = plan.written.flatMap(({ ruleId }) => library.get(ruleId) ?? []);
  const after = { files: contents.files, ...counts, changes, rules: plan.written, ownerUserId: created?.ownerUserId };
  return { result, audit: { entityId: versionId(ref), before: { rules: replaced }, after } };
});
