import type { TextFile } from '@/lib/policy/formats/types';
import { writeYaml } from './yaml';

/** The settings of each configuration file, by the file's name without `.yml`. */
export type Modules = Record<string, object>;

/** A file for each module, or one `values.yml` in which every setting is prefixed with its module's name. */
export function writeFiles(modules: Modules, asValues: boolean): TextFile[] {
  const all = Object.entries(modules);
  if (!asValues) return all.map(([name, settings]) => ({ name: `${name}.yml`, content: writeYaml(settings) }));

  // The few settings come first, where a reader finds them without scrolling past every rule.
  const sections = all
    .toSorted(([a], [b]) => Number(a === 'rule') - Number(b === 'rule'))
    .map(([name, settings]) => Object.entries(settings).map(([key, value]) => [`${name}.${key}`, value]));
  return [{ name: 'values.yml', content: sections.map((keys) => writeYaml(Object.fromEntries(keys))).join('\n') }];
}
