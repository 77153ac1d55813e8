import { type ImportChange, importAccess, nounOf } from '@/lib/contracts/access/document';
import { isPortalError, PortalError, portalError } from '@/lib/contracts/errors';
import { publish } from '@/lib/contracts/policy';
import { stableJson } from '@/lib/policy/draft/same';
import { hasErrors, placeFindings } from '@/lib/policy/findings';
import { sortFile } from '@/lib/policy/formats/sort-files';
import { limits } from '@/lib/policy/limits';
import { accessIn } from '@/lib/policy/resource/file';
import { emptyAccess } from '@/lib/policy/resource/types';
import { accessErrors } from '@/lib/policy/resource/validate';
import { engineFindings } from '@/lib/server/handlers/engines/checks';
import { revisionHandlers } from '@/lib/server/handlers/policy/revisions';
import { refuseErrors } from '@/lib/server/handlers/refusals';
import { sha256 } from '@/lib/server/hash';
import { found } from '@/lib/server/policy-store/checks';
import { type HandlerContext, perform } from '@/lib/server/rpc/handler';
import { planTests } from './import-tests';
import { type Draft, type Mode, type PlannedImport, planImport } from './plan-import';
import { unstorable } from './unstorable';

const AUDITED = 100;

/** The `publish` operation itself, in the import's transaction, so that its refusal undoes the import. */
async function publishNow(message: string, context: HandlerContext) {
  const { store, caller, scopeOf } = context;
  const { run } = found(
    revisionHandlers.find(({ contract }) => contract === publish),
    'Publishing',
  );
  try {
    if (scopeOf(publish) === 'none') throw portalError('refused', `You may not call ${publish.name}.`);
    const { result, audit } = await run(publish.input.parse({ message }), context);
    if (audit) await store.audit.record(caller, publish.id, publish.access.entity, audit);
    return publish.output.parse(result);
  } catch (error) {
    if (!isPortalError(error)) throw error;
    const description = `${error.message} Nothing was imported. Import without publishing to put the file in the draft.`;
    throw new PortalError({ ...error.body, description });
  }
}

function summaryOf(changes: ImportChange[]) {
  const those = (wanted: ImportChange['change']) => changes.filter(({ change }) => change === wanted);
  const [removed, changed, added] = [those('removed'), those('changed'), those('added')];
  const counts = { added: added.length, changed: changed.length, removed: removed.length };
  return { ...counts, changes: [...removed, ...changed, ...added].slice(0, limits.pageSize) };
}

async function planPolicy(
  context: HandlerContext,
  draft: Draft,
  sorted: ReturnType<typeof sortFile>,
  mode: Mode,
): Promise<PlannedImport> {
  const { access, findings } = accessIn(sorted);
  if (!access) return { findings, changes: [], unchanged: 0, write: async () => {} };
  const { after, notes, ...plan } = planImport(draft, access, mode);
  // The file is sound alone, but its roles may close a cycle with those that the host has.
  const clashes = accessErrors({ ...emptyAccess(), roles: after.roles }).map(({ path: _, ...finding }) => ({
    ...finding,
    file: sorted.given.name,
  }));
  const outside = await engineFindings(context, access.policies, sorted.given);
  return {
    ...plan,
    findings: [...findings, ...unstorable(access, sorted.given), ...clashes, ...outside, ...notes],
    write: () => context.store.access.replace(after),
  };
}

export const importHandler = perform(importAccess, async ({ file, mode, dryRun, digest: seen, ...input }, context) => {
  const { store, caller } = context;
  const draft = { ...(await store.access.whole()), hostRoles: (await store.access.roles.read()).all };
  const digest = sha256(stableJson(draft.access));
  if ((seen ?? digest) !== digest) throw portalError('stale', 'The draft changed after the preview. Preview it again.');

  const sorted = sortFile(file);
  const tests = sorted.kind === 'tests' && sorted.parsed;
  const plan = tests ? await planTests(store, tests) : await planPolicy(context, draft, sorted, mode);
  const findings = placeFindings(tests ? [...sorted.findings, ...plan.findings] : plan.findings);
  const sound = hasErrors(findings) ? undefined : plan;
  const result = { ...summaryOf(sound?.changes ?? []), unchanged: sound?.unchanged ?? 0, findings, digest };
  if (!dryRun) refuseErrors(findings);
  if (dryRun || !sound) return { result, audit: null };

  await sound.write();
  if (sound.changes.length > 0) {
    const listed = result.changes
      .slice(0, AUDITED)
      .map(({ kind, name, change }) => `${nounOf(kind)} ${name} ${change}`);
    const after = {
      itemsAdded: result.added,
      itemsChanged: result.changed,
      itemsRemoved: result.removed,
      changes: listed,
    };
    const event = { entityId: file.name, action: tests ? 'Imported tests' : 'Imported resource policy', after };
    await store.audit.record(caller, importAccess.id, importAccess.access.entity, event);
  }
  const published = input.publish && (await publishNow(input.publish.message, context));
  return { result: { ...result, published }, audit: null };
});
