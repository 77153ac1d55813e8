import type { Severity } from '@/lib/policy/findings';
import { parsePointer } from '@/lib/policy/json/pointer';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { decodedOrSame } from '@/lib/policy/text';
import { child, type Place, type Source } from './source';

export interface References {
  /** The place, then each place that its `$ref` leads through. Undefined, with an error, if the way is broken. */
  chain(place: Place): Place[] | undefined;
  /** The end of that chain. */
  follow(place: Place): Place | undefined;
  /** Reports the broken references that nothing followed. */
  checkRest(): void;
}

export const referenceOf = ({ value }: Place) =>
  isRecord(value) && typeof value.$ref === 'string' ? value.$ref : undefined;

// These hold the user's data, in which `$ref` is an ordinary key.
const dataKeys = new Set(['example', 'examples', 'enum', 'const']);

type Path = (string | number)[];

/** Finds every reference within a value, and the schemas that name themselves with `$id` or `$anchor`. */
function survey(root: unknown) {
  const sites: { reference: string; path: Path }[] = [];
  const named = new Map<string, Path>();
  const path: Path = [];
  function enter(value: unknown, key: string | number) {
    if (typeof value !== 'object' || (typeof key === 'string' && (dataKeys.has(key) || key.startsWith('x-')))) return;
    path.push(key);
    visit(value);
    path.pop();
  }
  function visit(value: unknown) {
    if (Array.isArray(value)) return value.forEach(enter);
    if (!isRecord(value)) return;
    for (const key in value) {
      const item = value[key];
      if (typeof item !== 'string') enter(item, key);
      else if (key === '$ref') sites.push({ reference: item, path: [...path] });
      else if (key === '$id' || key === '$anchor') named.set(key === '$id' ? item : `#${item}`, [...path]);
    }
  }
  visit(root);
  return { sites, named };
}

function walk(root: Place, pointer: string): Place | undefined {
  if (pointer !== '' && !pointer.startsWith('/')) return undefined;
  let place = root;
  for (const key of parsePointer(pointer)) {
    place = child(place, Array.isArray(place.value) && /^\d+$/.test(key) ? Number(key) : key);
    if (place.value === undefined) return undefined;
  }
  return place;
}

/** Resolves `$ref` within `root`. Nothing is ever fetched. */
export function createReferences(source: Source, root: Place): References {
  const { sites, named } = survey(root.value);
  const targets = new Map<string, Place | undefined>();
  const reported = new Set<unknown>();

  function targetOf(reference: string) {
    if (!targets.has(reference)) {
      const pointer = reference.slice(1);
      // Many generators leave `%` unescaped, so the text is also tried as it stands.
      const local = reference.startsWith('#') ? (walk(root, decodedOrSame(pointer)) ?? walk(root, pointer)) : undefined;
      targets.set(reference, local ?? named.get(reference)?.reduce(child, root));
    }
    return targets.get(reference);
  }

  function report(site: Place, finding: Parameters<Source['report']>[1]) {
    if (!reported.has(site.value)) source.report(child(site, '$ref'), finding);
    reported.add(site.value);
  }

  function reportBroken(site: Place, reference: string, severity: Severity) {
    if (reference.startsWith('#')) {
      const message = `The reference "${reference}" points to nothing in this file.`;
      report(site, { severity, code: 'dangling-ref', message, advice: 'Correct it, or add what it names.' });
    } else {
      const message = `The reference "${reference}" points outside this file, and remote references are never fetched.`;
      const advice = 'Bundle the description into one file, so that every $ref starts with "#/".';
      report(site, { severity: 'error', code: 'remote-ref', message, advice });
    }
  }

  function chain(start: Place) {
    const places = [start];
    for (let place = start, reference = referenceOf(start); reference !== undefined; reference = referenceOf(place)) {
      const target = targetOf(reference);
      if (!target) {
        reportBroken(place, reference, 'error');
        return undefined;
      }
      if (places.length > limits.nesting) {
        const message = `This reference leads in a circle, or through more than ${limits.nesting} other references.`;
        report(start, { severity: 'error', code: 'circular-ref', message, advice: 'Point it at a definition.' });
        return undefined;
      }
      places.push(target);
      place = target;
    }
    return places;
  }

  return {
    chain,
    follow: (place) => chain(place)?.at(-1),
    checkRest() {
      // No endpoint or column depends on these, so a dangling one does not refuse the file.
      for (const { reference, path } of sites) {
        if (!targetOf(reference)) reportBroken(path.reduce(child, root), reference, 'warning');
      }
    },
  };
}
