import { sections } from '@/lib/policy/document/read';
import { type Finding, nearest } from '@/lib/policy/findings';
import { isRecord } from '@/lib/policy/json/values';
import { agreed, agreedEntries, findingAt } from './agreed';
import { ownSettings, SETTINGS_PREFIX, settings, valuesKeys } from './known-keys';
import { entriesOf, type Part } from './part';
import { valuesAt } from './values';

const longKeys = [
  ...Object.values(valuesKeys).filter((key) => key !== valuesKeys.ruleList),
  ...settings.map((setting) => SETTINGS_PREFIX + setting),
];

export const isPolicyKey = (key: string) => key.startsWith(SETTINGS_PREFIX) || Object.values(valuesKeys).includes(key);

/** The policy key that another key is a slip for. */
export function intendedKey(key: string): string | undefined {
  if (sections.includes(key)) return `rule.${key}`;
  if (ownSettings.includes(key)) return SETTINGS_PREFIX + key;
  return nearest(key, longKeys);
}

/** The entries of values.yml, with a module's nested keys spelled the dotted way. */
export const flatEntries = (file: Part): [string, Part][] =>
  entriesOf(file).flatMap<[string, Part]>(([key, part]) =>
    isRecord(part.value) && !key.includes('.') && !sections.includes(key)
      ? entriesOf(part).map(([inner, child]) => [`${key}.${inner}`, child])
      : [[key, part]],
  );

/** The values of a set of files. It remembers which keys were read, so that no policy key is dropped in silence. */
export class Values {
  /** Files that were not recognised until a placeholder named one of their keys. */
  readonly consulted = new Set<Part>();
  private readonly looked = new Map<string, Part | undefined>();
  private readonly entries: [string, Part][];

  constructor(
    private readonly files: Part[],
    private readonly unknownFiles: Part[],
    private readonly findings: Finding[],
  ) {
    this.entries = files.flatMap(flatEntries);
  }

  readonly lookup = (key: string): Part | undefined => {
    if (!this.looked.has(key)) {
      const holders = [...this.files, ...this.unknownFiles].filter((file) => valuesAt(file, key).length > 0);
      for (const file of holders) this.consulted.add(file);
      const parts = holders.flatMap((file) => valuesAt(file, key));
      this.looked.set(key, agreed(`"${key}"`, parts, this.findings));
    }
    return this.looked.get(key);
  };

  /** A key's value, unless a placeholder has taken it already. */
  takeUnread(key: string): Part | undefined {
    return this.looked.get(key) ? undefined : this.lookup(key);
  }

  /** The `access-control.*` settings that no placeholder has taken, by the rest of their keys. */
  takeSettings(): [string, Part][] {
    const unread = this.unread().filter(([key]) => key.startsWith(SETTINGS_PREFIX));
    for (const [key, part] of unread) this.looked.set(key, part);
    const named = unread.map(([key, part]) => [key.slice(SETTINGS_PREFIX.length), part] as const);
    return agreedEntries(named, (name) => `"${SETTINGS_PREFIX}${name}"`, this.findings);
  }

  /** Reports the keys that are left and were probably meant for the policy. Other modules' keys are not ours. */
  reportUnread(): void {
    for (const [key, part] of this.unread()) {
      const intended = intendedKey(key);
      if (!intended && !key.startsWith('rule.')) continue;
      // Early light-4j releases really had `accessControl.*` keys, so those are no slip.
      const severity = intended && !key.startsWith('accessControl.') ? 'error' : 'warning';
      const advice = intended ? `Did you mean "${intended}"?` : 'Remove it if nothing else uses it.';
      this.findings.push(findingAt(part, severity, 'unread-key', `Nothing reads the key "${key}".`, advice));
    }
  }

  private unread() {
    const read = new Set<string>();
    for (const [key, part] of this.looked) if (part) read.add(key).add(key.split('.', 2).join('.'));
    return this.entries.filter(([key]) => !read.has(key));
  }
}
