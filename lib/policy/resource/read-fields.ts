import { listItems } from '@/lib/policy/document/lists';
import type { Place } from '@/lib/policy/document/place';
import {
  type Fields,
  isAbsent,
  readChoice,
  readList,
  readSwitch,
  readText,
  reportUnknownKeys,
} from '@/lib/policy/document/read-values';
import { own } from '@/lib/policy/json/values';
import { bookkeeping, spellingsOf } from './keys';
import { propertiesOfRecord } from './properties';
import type { Property } from './types';

/** Reads the keys of one map, under whichever of their spellings it uses. */
export function fieldReader<Name extends string>(fields: Fields, keys: Record<Name, string[]>, place: Place) {
  function keyOf(name: Name): string {
    const [key = keys[name][0] ?? name, again] = keys[name].filter((each) => !isAbsent(own(fields, each)));
    if (again) place.at(again).error('given-twice', `"${again}" means the same as "${key}".`, 'Keep one of them.');
    return key;
  }
  const known = spellingsOf(keys);

  return {
    entry(name: Name): [value: unknown, place: Place] {
      const key = keyOf(name);
      return [own(fields, key), place.at(key)];
    },
    text: (name: Name) => readText(fields, keyOf(name), place),
    flag: (name: Name) => readSwitch(fields, keyOf(name), place),
    choice: <Choice extends string>(name: Name, choices: Choice[]) => readChoice(fields, keyOf(name), choices, place),

    /** In a list written as one text, a space parts the items unless they may hold spaces. */
    list(name: Name, { spaces = false } = {}): string[] | undefined {
      const key = keyOf(name);
      const value = own(fields, key);
      const bare = spaces && typeof value === 'string' && !value.trimStart().startsWith('[');
      return (bare && listItems(`[${value}]`)) || readList(value, `"${key}"`, place.at(key));
    },

    require(name: Name, advice: string) {
      if (keys[name].every((key) => isAbsent(own(fields, key)))) {
        place.error('missing-key', `"${keys[name][0]}" is missing.`, advice);
      }
    },

    /** A stray key may have been meant to narrow access, so it is never passed over. */
    refuseOthers() {
      reportUnknownKeys(fields, known, place, (key) => (bookkeeping.includes(key) ? 'info' : 'error'));
    },

    others(): Property[] {
      return Object.keys(fields).flatMap((key) => {
        try {
          return known.includes(key) ? [] : propertiesOfRecord({ [key]: fields[key] });
        } catch {
          return place.at(key).error('bad-shape', `"${key}" is nested too deeply.`, 'Give it a plain value.') ?? [];
        }
      });
    },
  };
}
