import { type Finding, nearest } from '@/lib/policy/findings';
import { groupByKey } from '@/lib/policy/group-by';
import { agreed, agreedEntries, findingAt } from './agreed';
import { SETTINGS_PREFIX, settings } from './known-keys';
import type { SourceFile } from './parse-file';
import { childOf, entriesOf, type Part, recordOf } from './part';
import { createFiller } from './placeholders';
import { sameValue } from './same-value';
import type { Values } from './values-keys';

/** `claimMappings.roles` becomes `roles` inside `claimMappings`. */
function nestSettings(entries: [string, Part][], findings: Finding[]): [string, Part][] {
  const dotted = entries.filter(([key]) => key.includes('.'));
  const groups = groupByKey(
    dotted.map(([key, part]) => [key.slice(0, key.indexOf('.')), [key.slice(key.indexOf('.') + 1), part] as const]),
  );
  const nested = Array.from(groups, ([name, inner]) => [name, recordOf(inner)] as const);
  const plain = entries.filter(([key]) => !key.includes('.'));
  return agreedEntries([...plain, ...nested], (name) => `"${SETTINGS_PREFIX}${name}"`, findings);
}

/** As on the gateways, access-control.yml wins over a key of values.yml that it has no placeholder for. */
function unusedSettings(loose: [string, Part][], config: Part): Finding[] {
  return loose
    .filter(([name, part]) => !sameValue(part.value, childOf(config, name).value))
    .map(([name, part]) => {
      const key = SETTINGS_PREFIX + name;
      const message = `"${key}" has no effect, because ${config.locate([])?.file} has no placeholder for it.`;
      return findingAt(
        part,
        'warning',
        'unread-key',
        message,
        `Set it in that file, or write "${name}: \${${key}}" there.`,
      );
    });
}

/** The settings, from access-control.yml or else from the `access-control.*` keys that the rules have left. */
export function assembleConfig(files: SourceFile[], values: Values, findings: Finding[]): Part | undefined {
  const fill = createFiller(values.lookup, findings);
  const configs = files.map((file) => {
    const read = entriesOf(file).filter(([key]) => !file.holdsAnchor(key) || nearest(key, settings));
    return fill(recordOf(read, file), ['config']);
  });
  const config = agreed('The set of access-control settings', configs, findings);
  const loose = nestSettings(values.takeSettings(), findings).filter(([, part]) => part.value !== null);
  if (!config) return loose.length > 0 ? fill(recordOf(loose), ['config']) : undefined;
  for (const finding of unusedSettings(loose, config)) findings.push(finding);
  return config;
}
