import type { Place } from '@/lib/policy/document/place';
import { tryParseJson } from '@/lib/policy/json/parse';
import { limits } from '@/lib/policy/limits';
import type { Property } from './types';

export function checkName(name: string, owner: Place, key: string) {
  const place = owner.at(key);
  const longest = key === 'id' ? limits.keyLength : limits.nameLength;
  if (name.trim() === '') place.error('missing-key', `"${key}" is missing.`, `Add "${key}".`);
  else if (name.length > longest) {
    place.error('bad-name', `"${key}" is past the limit of ${longest} characters.`, 'Shorten it.');
  } else if (/[\p{Cc}\p{Cs}]/u.test(name) || name !== name.trim()) {
    place.error('bad-name', `"${key}" has a control character, or a space at one end.`, 'Type it afresh.');
  }
}

/** `labels` name the items of the list at `place`. An empty one has been reported already. */
export function refuseRepeats(labels: readonly string[], place: Place, key: string) {
  const seen = new Set<string>();
  for (const [index, label] of labels.entries()) {
    if (label && seen.has(label)) {
      place.at(index, key).error('given-twice', `${label} is used twice.`, 'Rename one, or merge the two.');
    }
    seen.add(label);
  }
}

/** Whether the properties are sound. They stand beside the `reserved` keys in a file, so none may take such a name. */
export function checkProperties(properties: readonly Property[], reserved: readonly string[], place: Place): boolean {
  const taken = new Set(reserved);
  let sound = true;
  for (const { name, json } of properties) {
    if (taken.has(name)) place.at(name).error('given-twice', `The name "${name}" is taken.`, 'Choose another name.');
    taken.add(name);
    if (tryParseJson(json) !== undefined) continue;
    place.at(name).error('bad-value', `The value of "${name}" is not JSON.`, 'Put text in double quotes.');
    sound = false;
  }
  return sound;
}
