import { structuredPatch } from 'diff';
import { getPolicyDiff } from '@/lib/contracts/review/pending';
import type { PolicyDocument } from '@/lib/policy/document/types';
import { sameJson } from '@/lib/policy/draft/same';
import { exportDocument } from '@/lib/policy/export';
import { accessFile } from '@/lib/policy/resource/file';
import { hostPolicy, revisionPolicy } from '@/lib/server/handlers/policy/host-policy';
import { answer } from '@/lib/server/rpc/handler';
import { changedVersions } from './compare';

const SHOWN_LINES = 3000;
const linesOf = (sign: string, text: string) => (text ? text.trimEnd().split('\n') : []).map((line) => sign + line);

function fileDiff(title: string, before = '', after = '') {
  // The search for a shortest diff is quadratic, so texts that are far apart are shown whole.
  const patch = structuredPatch('', '', before, after, '', '', { context: 8, maxEditLength: 1000 });
  const all = patch?.hunks.map(({ lines }) => lines) ?? [[...linesOf('-', before), ...linesOf('+', after)]];
  let room = SHOWN_LINES;
  const hunks = all.flatMap((lines) => {
    room -= lines.length;
    return room + lines.length > 0 ? [lines.slice(0, room + lines.length)] : [];
  });
  return hunks.length > 0 ? [{ title, hunks, omitted: Math.max(0, -room) }] : [];
}

/** The files, with only the entries that differ. */
function filesOf(document: PolicyDocument | undefined, keys: ReadonlySet<string>) {
  const part = document && { ...document, endpoints: document.endpoints.filter(({ key }) => keys.has(key)) };
  return new Map(part && exportDocument(part).files.map(({ name, content }) => [name, content]));
}

export const fileDiffHandler = answer(getPolicyDiff, async ({ since, revision }, { store }) => {
  const [before, after] = [await revisionPolicy(store, since), await hostPolicy(store, revision)];
  const files = changedVersions(before, after).flatMap(({ apiId, apiVersion, keys, ...sides }) => {
    const [was, now] = [filesOf(sides.before, keys), filesOf(sides.after, keys)];
    return [...new Set([...was.keys(), ...now.keys()])].flatMap((name) =>
      fileDiff(`${apiId} ${apiVersion}: ${name}`, was.get(name), now.get(name)),
    );
  });
  if (sameJson(before.access, after.access)) return { files };
  const [was, now] = [before, after].map(({ access }) => access && accessFile(access, 'yaml').content);
  return { files: [...files, ...fileDiff('policies.yaml', was, now)] };
});
