import type { Severity } from '@/lib/policy/findings';
import { parsePointer } from '@/lib/policy/json/pointer';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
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

/** Finds every reference under `root`, and the schemas that name themselves with `$id` or `$anchor`. */
function survey(root: Place) {
  const sites: Place[] = [];
  const named = new Map<string, Place>();
  const visit = (value: unknown, step: Place['step']) => {
    const place = { value, step };
    if (Array.isArray(value)) {
      for (const [key, item] of value.entries()) if (typeof item === 'object') visit(item, { from: place, key });
    } else if (isRecord(value)) {
      if (typeof value.$ref === 'string') sites.push(place);
      if (typeof value.$id === 'string') named.set(value.$id, place);
      if (typeof value.$anchor === 'string') named.set(`#${value.$anchor}`, place);
      for (const key of Object.keys(value)) {
        const item = value[key];
        if (typeof item === 'object' && !dataKeys.has(key) && !key.startsWith('x-')) visit(item, { from: place, key });
      }
    }
  };
  visit(root.value, root.step);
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

function decoded(fragment: string) {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}

/** Resolves `$ref` within `root`. Nothing is ever fetched. */
export function createReferences(source: Source, root: Place): References {
  const { sites, named } = survey(root);
  const targets = new Map<string, Place | undefined>();
  const reported = new Set<unknown>();

  function targetOf(reference: string) {
    if (!targets.has(reference)) {
      const pointer = reference.slice(1);
      // Many generators leave `%` unescaped, so the text is also tried as it stands.
      const local = reference.startsWith('#') ? (walk(root, decoded(pointer)) ?? walk(root, pointer)) : undefined;
      targets.set(reference, local ?? named.get(reference));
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
      for (const site of sites) {
        const reference = referenceOf(site) ?? '';
        // No endpoint or column depends on it, so a dangling one does not refuse the file.
        if (!targetOf(reference)) reportBroken(site, reference, 'warning');
      }
    },
  };
}
