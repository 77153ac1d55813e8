import { CALL, keyMethods, keyShape } from '@/lib/policy/endpoint/key';
import { cleanPath } from '@/lib/policy/endpoint/path';
import { commonSegment, isOpen, type KeyIndex, type Place, pathOf, placeOf } from './key-index';
import type { Decider, Side } from './side';

/** The requests that one decider settled and another, or the same, settles now. */
export interface Region {
  was: Decider;
  now: Decider;
  /** The key that the requests are named by. It is absent for those that no key names. */
  endpoint?: string;
  /** The API has this endpoint, but neither policy has its key. */
  follows?: true;
  /** A key without parameters, whose request lies in the region. */
  sample: string;
}

const HYBRID_PARTS = 4;

/** The path that a skip prefix starts from, with each method that it could exempt. */
function placesOfPrefix(prefix: string, methods: readonly string[]): Place[] {
  const at = prefix.lastIndexOf('@');
  const paths = (at > 0 ? [prefix.slice(0, at), prefix] : [prefix]).map(cleanPath);
  return paths.flatMap((path) => {
    if (typeof path !== 'string') return [];
    const tried = path.startsWith('/') ? new Set([...keyMethods, ...methods]) : [CALL];
    return Array.from(tried, (method) => placeOf(`${path}@${method}`));
  });
}

function regionAt({ method, segments }: Place, before: Side, after: Side, { filler }: KeyIndex): Region {
  const path = pathOf(segments).replaceAll('{}', filler);
  const written = path.replace(/[^\w/.:~-]+/gu, encodeURIComponent);
  const isHybrid = method === CALL && segments[0] !== '' && segments.length === HYBRID_PARTS;
  const sample = isHybrid ? written : `${written}@${method}`;
  return { was: before.deciderOf(path, method), now: after.deciderOf(path, method), sample };
}

const nameOf = (decider: Decider) => (decider.by === 'skip' ? decider.prefix : decider.entry?.key);

export const decidersId = ({ was, now }: Region) => JSON.stringify([was.by, nameOf(was), now.by, nameOf(now)]);

/** The API's endpoints that have no key, where they lie in a region that is among `changed`. */
export function* followersOf(
  before: Side,
  after: Side,
  index: KeyIndex,
  knownKeys: readonly string[],
  changed: ReadonlySet<string>,
): Generator<Region> {
  const written = new Set(Array.from(after.entries.values(), ({ key }) => key));
  for (const endpoint of knownKeys.filter((key) => !written.has(key))) {
    const shape = keyShape(endpoint);
    if (before.entries.has(shape) || after.entries.has(shape)) continue;
    const region = regionAt(placeOf(shape), before, after, index);
    if (changed.has(decidersId(region))) yield { ...region, endpoint, follows: true };
  }
}

/**
 * Every region in which an answer may differ. `edited` are the shapes that both policies have and whose entries need
 * comparing. A region is found by its most general request, which no third key claims unless it claims them all.
 */
export function* regionsOf(before: Side, after: Side, index: KeyIndex, edited: Iterable<string>): Generator<Region> {
  const seen = new Set<string>();
  const isOnlyIn = (side: Side, other: Side, shape: string) => side.entries.has(shape) && !other.entries.has(shape);

  function* visit(place: Place): Generator<Region> {
    const region = regionAt(place, before, after, index);
    const { was, now } = region;
    const id = decidersId(region);
    if (seen.has(id)) return;
    seen.add(id);
    const isGone = ({ entry }: Decider) => !!entry && isOnlyIn(before, after, keyShape(entry.key));
    const isNew = ({ entry }: Decider) => !!entry && isOnlyIn(after, before, keyShape(entry.key));
    const endpoint = (isGone(was) && !isNew(now) ? was.entry : (now.entry ?? was.entry))?.key;
    yield { ...region, ...(endpoint !== undefined && { endpoint }) };
  }

  /** A path, and what lies below it where no other key reaches. */
  function* withBelow(place: Place): Generator<Region> {
    const { method, segments } = place;
    yield* visit(place);
    if (segments.some(isOpen)) return;
    const lengths = segments[0] === '' ? [segments.length + 1, index.depth + 1] : [HYBRID_PARTS];
    for (const length of lengths.filter((each) => each > segments.length)) {
      yield* visit({ method, segments: Array.from({ length }, (_, at) => segments[at] ?? '{}') });
    }
  }

  /** Where a path meets each key that `counts`. */
  function* crossings(place: Place, counts: (shape: string) => boolean): Generator<Region> {
    const { method, segments } = place;
    yield* withBelow(place);
    for (const shape of index.along(place, !segments.some(isOpen)).filter(counts)) {
      const other = placeOf(shape).segments;
      const longer = other.length > segments.length ? other : segments;
      const common = longer.map((each, at) => commonSegment(segments[at] ?? each, other[at] ?? each) ?? each);
      yield* withBelow({ method, segments: common });
    }
  }

  for (const shape of edited) yield* withBelow(placeOf(shape));
  for (const [side, other] of [[after, before] as const, [before, after] as const]) {
    for (const shape of side.entries.keys()) {
      if (isOnlyIn(side, other, shape)) yield* crossings(placeOf(shape), (each) => other.entries.has(each));
    }
    for (const prefix of side.config.skipPathPrefixes) {
      if (other.config.skipPathPrefixes.includes(prefix)) continue;
      for (const place of placesOfPrefix(prefix, index.methods)) yield* crossings(place, () => true);
    }
  }
  yield* withBelow(placeOf(`/unlisted-${index.filler}@get`));
  yield* visit(placeOf(`unlisted_${index.filler}@${CALL}`));
}
