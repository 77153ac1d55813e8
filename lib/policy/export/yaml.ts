import { isExactNumber } from '@/lib/policy/json/exact-number';
import { blockLines, yamlScalar, yamlText } from './yaml-scalar';

// A key written in the usual way may take 1,024 characters, which some parsers count in bytes.
const LONGEST_SIMPLE_KEY = 250;
// Maps this near the top have a blank line between their entries when the entries are themselves maps.
const SPACED_INDENT = 2;

const isCollection = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !isExactNumber(value);

const entriesOf = (value: object) => Object.entries(value).filter(([, item]) => item !== undefined);

/** Writes `value` after `lead`, which is a key with its colon or the dash of a list item. */
function writeValue(lines: string[], lead: string, value: unknown, indent: string): void {
  if (!isCollection(value)) {
    const block = typeof value === 'string' ? blockLines(value) : undefined;
    lines.push(`${lead} ${block ? '|-' : yamlScalar(value)}`);
    for (const line of block ?? []) lines.push(line && indent + line);
    return;
  }
  const first = lines.length;
  const inList = lead.endsWith('-');
  if (!inList) lines.push(lead);
  const body = lines.length;
  if (Array.isArray(value)) for (const item of value) writeValue(lines, `${indent}-`, item, `${indent}  `);
  else writeMap(lines, value, indent, !inList && indent.length <= SPACED_INDENT);

  if (lines.length === body) lines[first] = `${lead} ${Array.isArray(value) ? '[]' : '{}'}`;
  else if (inList) lines[first] = `${lead} ${lines[first]?.slice(indent.length)}`;
}

function writeMap(lines: string[], map: object, indent: string, spaced: boolean): void {
  entriesOf(map).forEach(([name, value], index) => {
    if (spaced && index > 0 && isCollection(value) && !Array.isArray(value)) lines.push('');
    const key = yamlText(name);
    const long = key.length > LONGEST_SIMPLE_KEY;
    if (long) lines.push(`${indent}? ${key}`);
    writeValue(lines, `${indent}${long ? '' : key}:`, value, `${indent}  `);
  });
}

/**
 * A map, or a list that is not empty, as YAML that reads the same under versions 1.1 and 1.2, in the order of its keys. It uses no anchors and folds
 * no lines, so a change to one value is a change to one line.
 */
export function writeYaml(map: object): string {
  const lines: string[] = [];
  if (Array.isArray(map)) for (const item of map) writeValue(lines, '-', item, '  ');
  else writeMap(lines, map, '', true);
  return `${lines.join('\n') || '{}'}\n`;
}
