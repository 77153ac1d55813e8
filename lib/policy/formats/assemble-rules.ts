import { sections } from '@/lib/policy/document/read';
import type { Finding } from '@/lib/policy/findings';
import { isRecord } from '@/lib/policy/json/values';
import { agreed, agreedEntries, findingAt, placeText } from './agreed';
import { parseEmbedded } from './embedded';
import { valuesKeys } from './known-keys';
import type { SourceFile } from './parse-file';
import { childOf, entriesOf, type Part, presentOf, recordOf, typedText } from './part';
import { createFiller } from './placeholders';
import { joinPortalLists } from './portal-lists';
import { hasSections, isLoneRule } from './recognise';
import { sameValue } from './same-value';
import { strayKey } from './stray-key';
import type { Values } from './values-keys';

const isBlank = ({ value }: Part) => value === null || value === '' || sameValue(value, {});

function sectionsOf(file: SourceFile): [string, Part][] {
  if (hasSections(file)) return entriesOf(file);
  const loneId = isLoneRule(file) ? typedText(childOf(file, 'ruleId')) : undefined;
  return [['ruleBodies', loneId === undefined ? file : recordOf([[loneId, file]])]];
}

/** Rule bodies may come from several files. A section that is not a map is passed on, to be refused where it stands. */
function poolBodies(parts: Part[], findings: Finding[]): Part | undefined {
  const full = parts.filter((part) => !isBlank(part));
  if (full.length < 2) return full[0] ?? parts[0];
  return (
    full.find((part) => !isRecord(part.value)) ??
    recordOf(
      agreedEntries(full.flatMap(entriesOf), (id) => `The rule "${id}"`, findings),
      full[0],
    )
  );
}

/** Pooling two sets of endpoints would let a stale copy add grants, so there may be only one. */
function soleEndpoints(parts: Part[], findings: Finding[]): Part | undefined {
  const full = parts.filter((part) => !isBlank(part));
  const sole = agreed('"endpointRules"', full, findings);
  const empty = parts.find(isBlank);
  if (sole && empty) {
    const message = `"endpointRules" is empty here, so the one in ${placeText(sole)} is used.`;
    const advice = 'A gateway may read the empty one instead. Keep only the one that is meant.';
    findings.push(findingAt(empty, 'warning', 'given-twice', message, advice));
  }
  return sole ?? empty;
}

/** What one rule.yml would hold, from rule files, bare maps of rules and values.yml, with placeholders filled. */
export function assembleRules(files: SourceFile[], values: Values, findings: Finding[]): Part | undefined {
  const fill = createFiller(values.lookup, findings);

  function readSection(part: Part, section: string): Part {
    const path = ['rules', section];
    const before = findings.length;
    const filled = fill(part, path);
    if (findings.length > before || typeof filled.value !== 'string' || !/^\s*[[{]/.test(filled.value)) return filled;
    const embedded = parseEmbedded(filled.value, filled);
    findings.push(...embedded.findings.map((finding) => ({ ...finding, path })));
    // Parsing undoes escapes, which may have hidden a placeholder or an encrypted value.
    return embedded.part ? fill(embedded.part, path) : filled;
  }

  function fromValues(key: string, section = 'endpointRules'): Part[] {
    const part = values.takeUnread(key);
    return part ? [readSection(part, section)] : [];
  }

  const bodies: Part[] = [];
  const endpoints: Part[] = [];
  for (const file of files) {
    for (const [key, part] of sectionsOf(file)) {
      if (sections.includes(key)) (key === 'ruleBodies' ? bodies : endpoints).push(readSection(part, key));
      else findings.push(...strayKey(file, key, part));
    }
  }
  bodies.push(...fromValues(valuesKeys.ruleBodies, 'ruleBodies'));
  endpoints.push(...fromValues(valuesKeys.endpointRules), ...fromValues(valuesKeys.loaderRules));
  const [[ruleList], [permissionList]] = [fromValues(valuesKeys.ruleList), fromValues(valuesKeys.permissionList)];
  if (ruleList || permissionList) endpoints.push(joinPortalLists(ruleList, permissionList, findings));

  if (files.length + bodies.length + endpoints.length === 0) return undefined;
  return presentOf({ ruleBodies: poolBodies(bodies, findings), endpointRules: soleEndpoints(endpoints, findings) });
}
