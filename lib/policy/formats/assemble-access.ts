import type { Finding, Locate } from '@/lib/policy/findings';
import { groupByKey } from '@/lib/policy/group-by';
import { sectionKeys } from '@/lib/policy/resource/keys';
import { loadAccess } from '@/lib/policy/resource/load';
import type { AccessDocument } from '@/lib/policy/resource/types';
import type { SourceFile } from './parse-file';
import { childOf, entriesOf, itemsOf, listOf, type Part, presentOf } from './part';
import { sameValue } from './same-value';
import { keepTypedText } from './typed-text';

const usualKey = (key: string) => Object.values(sectionKeys).find((spellings) => spellings.includes(key))?.[0] ?? key;

/** One section from all the files that have it. If one is not a list, that one is read, to be reported. */
function joined(parts: Part[]): Part | undefined {
  const given = parts.filter(({ value }) => value !== null);
  if (given.length < 2) return given[0];
  return given.find(({ value }) => !Array.isArray(value)) ?? listOf(given.flatMap(itemsOf));
}

/** Reads a resource policy that may be spread over several files. Every finding has its position. */
export function assembleAccess(files: readonly SourceFile[]): {
  access?: AccessDocument;
  findings: Finding[];
  locate: Locate;
} {
  const distinct = files.filter(
    (file, index) => !files.slice(0, index).some(({ value }) => sameValue(value, file.value)),
  );
  const sections = groupByKey(
    distinct.flatMap((file) =>
      entriesOf(file)
        .filter(([key]) => Object.values(sectionKeys).flat().includes(key) || !file.holdsAnchor(key))
        .map(([key, part]) => [usualKey(key), part] as const),
    ),
  );
  const whole = presentOf(Object.fromEntries(Array.from(sections, ([key, parts]) => [key, joined(parts)])));
  const source = keepTypedText(presentOf({ access: whole }));
  const { access, findings } = loadAccess(childOf(source, 'access').value);

  const placed = findings.map((finding) => {
    const { path = [], offset } = finding;
    const at = source.locate(path);
    const text = source.textAt(path) ?? source.textAt(path.slice(0, -1));
    const file = distinct.find(({ name }) => name === at?.file);
    return { ...finding, ...(at && file && text && offset !== undefined ? file.locateWithin(at, text, offset) : at) };
  });
  return { access, findings: placed, locate: (path) => source.locate(path) };
}
