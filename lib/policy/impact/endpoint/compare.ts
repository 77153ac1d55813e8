import { holderId } from '@/lib/policy/draft/holders';
import { CALL, splitKey } from '@/lib/policy/endpoint/key';
import { sameValue } from '@/lib/policy/formats/same-value';
import { directions } from '@/lib/policy/impact/line';
import { admissionChanges } from './admission';
import { keptCallers } from './callers';
import { claimChanges, type Remapping } from './claim-changes';
import { columnChanges } from './column-changes';
import type { Comparison, Difference, Trial } from './difference';
import { responseChanges } from './response-changes';
import { rowChanges } from './row-changes';

/** A tool may have any key, but a key is only compared as a tool where that could say something new. */
function toolForms({ before, after, was, now, region }: Comparison): Trial['form'][] {
  const hasVisibility = [was, now].some(({ entry }) => entry?.visibility?.length);
  const isTool = hasVisibility || splitKey(region.endpoint ?? '/').method === CALL;
  const [old, current] = [before, after].map(({ config }) => config.toolsList);
  const isListed = isTool || (old?.mode === 'permission' && sameValue(old, current));
  return [...(hasVisibility ? (['tool'] as const) : []), ...(isListed ? (['list'] as const) : [])];
}

function filterChanges(comparison: Comparison): Difference[] {
  if (comparison.was.needs === 0 && comparison.now.needs === 0) return [];
  const kept = keptCallers(comparison);
  if (!kept.exist) return [];
  const entries = [...rowChanges(comparison, kept), ...columnChanges(comparison, kept)];
  return [...entries, ...responseChanges(comparison, kept, entries.length > 0)];
}

/** Leaves out each minor difference that a line before it, in the same direction, makes plain. */
function withoutEchoes(differences: Difference[]): Difference[] {
  const said = new Set<string>();
  const ranked = differences.toSorted((a, b) => Number(!!a.minor) - Number(!!b.minor));
  return ranked.filter(({ effect, holder, minor, doubt }) => {
    const topics = (effect === 'changes' ? directions : [effect]).map(
      (each) => `${each} ${holder && holderId(holder)}`,
    );
    if (minor && topics.every((topic) => said.has(topic))) return false;
    if (doubt === undefined) for (const topic of topics) said.add(topic);
    return true;
  });
}

/** Every way in which the two meanings of a region differ. */
export function differencesIn(comparison: Comparison, remappings: readonly Remapping[]): Difference[] {
  const { was, now, region } = comparison;
  const admissions = (form: Trial['form']) => directions.flatMap((each) => admissionChanges(each, form, comparison));
  const isTool = splitKey(region.endpoint ?? '/').method === CALL;
  const asTool = toolForms(comparison)
    .filter((form) => (form === 'tool' ? !isTool : was.ways.list !== was.ways.tool || now.ways.list !== now.ways.tool))
    .flatMap(admissions)
    .map((difference): Difference => ({ ...difference, minor: true }));
  return withoutEchoes([
    ...admissions(isTool ? 'tool' : 'request'),
    ...filterChanges(comparison),
    ...claimChanges(remappings, comparison),
    ...asTool,
  ]);
}
