import type { LayoutOf, ResponseLayout } from '@/lib/policy/api/types';
import { defaultConfig } from '@/lib/policy/document/defaults';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { rulesOf } from '@/lib/policy/draft/assemble';
import { sameMeaning } from '@/lib/policy/draft/same';
import { keyShape } from '@/lib/policy/endpoint/key';
import { sameValue } from '@/lib/policy/formats/same-value';
import { wideningFirst } from '@/lib/policy/impact/line';
import { createGuesser } from '@/lib/policy/impact/logic/guesses';
import { createSearch, settled } from '@/lib/policy/impact/search';
import type { ImpactLine } from '@/lib/policy/impact/types';
import { remappingsOf } from './claim-changes';
import { differencesIn } from './compare';
import { createConditions } from './conditions';
import type { Comparison } from './difference';
import { questionsFor, showsEffect } from './example';
import { createKeyIndex, type KeyIndex } from './key-index';
import { meaningOf } from './meaning';
import { decidersId, followersOf, type Region, regionsOf } from './regions';
import { settingChanges } from './settings';
import { createSide, type Side } from './side';
import { causeOf, labelOf } from './wording';

const byShape = ({ endpoints }: PolicyDocument) => new Map(endpoints.map((entry) => [keyShape(entry.key), entry]));

/** The shapes in both policies whose entry, rules or settings are not plainly the same. */
function editedShapes(before: Side, after: Side): string[] {
  const settings = ({ config: { skipPathPrefixes: _, logFullCelContext: __, ...rest } }: Side) => rest;
  const isEverywhere = !sameValue(settings(before), settings(after));
  const editedRules = new Set(
    [...before.bodies.keys(), ...after.bodies.keys()].filter((ruleId) => {
      const [was, now] = [before.bodies.get(ruleId), after.bodies.get(ruleId)];
      return !was || !now || !sameMeaning(was, now);
    }),
  );
  const runsEdited = (entry: EndpointEntry) => editedRules.size > 0 && rulesOf(entry).some((id) => editedRules.has(id));
  return [...after.entries].flatMap(([shape, now]) => {
    const was = before.entries.get(shape);
    return was && (isEverywhere || runsEdited(now) || !sameValue(was, now)) ? [shape] : [];
  });
}

/** Counts the keys that only `side` has and that no line speaks of. */
function quietKeys(side: Side, other: Side, named: ReadonlySet<unknown>, verb: string): ImpactLine[] {
  const { length } = [...side.entries].filter(([shape, { key }]) => !other.entries.has(shape) && !named.has(key));
  const text = `${length === 1 ? '1 endpoint is' : `${length.toLocaleString('en')} endpoints are`} ${verb}, which changes nobody's access.`;
  return length === 0 ? [] : [{ effect: 'none', text }];
}

interface ImpactOptions {
  layoutOf?: LayoutOf;
  /** The API's endpoints. One that has no key gets lines of its own when what it follows changes. */
  knownKeys?: readonly string[];
  /** Without examples, one is looked for only where it would settle a doubt. */
  examples?: boolean;
}

function* regionLines(before: Side, after: Side, index: KeyIndex, options: ImpactOptions) {
  const { layoutOf, knownKeys = [], examples = true } = options;
  const changed = new Set<string>();
  function* regions(): Generator<Region> {
    yield* regionsOf(before, after, index, editedShapes(before, after));
    yield* followersOf(before, after, index, knownKeys, changed);
  }
  const [conditions, guesses, search] = [createConditions(), createGuesser(), createSearch()];
  const remappings = remappingsOf(before.config, after.config);
  for (const region of regions()) {
    const [was, now] = [meaningOf(region.was, before, conditions), meaningOf(region.now, after, conditions)];
    const { endpoint, follows } = region;
    const entry = now.entry?.key === endpoint || (follows && now.entry) ? now.entry : was.entry;
    let known: [ResponseLayout | undefined] | undefined;
    const layout = () => {
      known ??= [entry && layoutOf?.({ ...entry, key: endpoint ?? entry.key })];
      return known[0];
    };
    const comparison: Comparison = { before, after, region, was, now, label: labelOf(region), layout };
    const differences = differencesIn(comparison, remappings);
    if (differences.length === 0) continue;
    changed.add(decidersId(region));
    const cause = causeOf(comparison);
    const canRun = (side: Side, ran?: EndpointEntry) => !ran || rulesOf(ran).every(side.ruleNamed);
    const isSound = canRun(before, was.entry) && canRun(after, now.entry);
    for (const { trials, doubt, minor: _, ...change } of differences) {
      const isSought = isSound && (examples || doubt !== undefined);
      const questions = isSought ? questionsFor(trials, comparison, guesses) : [];
      const example = search(questions, (question) => showsEffect(change.effect, question, comparison));
      const line: ImpactLine = { ...change, ...(endpoint !== undefined && { endpoint }) };
      const told = { ...line, text: line.text + cause };
      yield example && !examples ? told : settled(told, example, doubt && doubt + cause);
    }
  }
}

/** What changes for callers between two policies of one API version, widening first. With no policy, all is denied. */
export function impactOf(
  older: PolicyDocument | undefined,
  newer: PolicyDocument | undefined,
  options: ImpactOptions = {},
): ImpactLine[] {
  const present = newer ?? older;
  if (!present || older === newer) return [];
  const { claimMappings, toolsList } = present.config;
  const none: PolicyDocument = { config: { ...defaultConfig(), claimMappings, toolsList }, rules: [], endpoints: [] };
  const [oldEntries, entries] = [byShape(older ?? none), byShape(newer ?? none)];
  const index = createKeyIndex(new Set([...entries.keys(), ...oldEntries.keys()]));
  const [before, after] = [createSide(older ?? none, oldEntries, index), createSide(newer ?? none, entries, index)];

  const found = regionLines(before, after, index, options);
  const lines = [
    ...new Map(Array.from(found, (line) => [`${line.effect} ${line.holder?.dimension} ${line.text}`, line])).values(),
  ];
  const named = new Set(lines.map(({ endpoint }) => endpoint));
  const notes = [...quietKeys(after, before, named, 'added'), ...quietKeys(before, after, named, 'removed')];
  if (!older || !newer) notes.unshift({ effect: 'none', text: `The API version is ${newer ? 'new' : 'removed'}.` });
  return wideningFirst([...settingChanges(before.config, after.config), ...lines, ...notes]);
}
