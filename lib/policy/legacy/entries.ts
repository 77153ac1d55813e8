import { listItems } from '@/lib/policy/document/lists';
import type { Phase } from '@/lib/policy/document/types';
import type { Finding } from '@/lib/policy/findings';
import { isRecord, own, scalarText } from '@/lib/policy/json/values';
import { isTransform, phaseOf } from './phases';
import { quote } from './report';

type Entries = Record<string, unknown>;

/** The ids in a rule list of any spelling. Its faults are for the document's reader to report. */
function idsIn(list: unknown): string[] {
  if (typeof list === 'string') return listItems(list) ?? [];
  return [list].flat().flatMap((item) => scalarText(isRecord(item) ? own(item, 'ruleId') : item) ?? []);
}

const isOldKey = (name: string) => isTransform(name) || (phaseOf(name) ?? name) !== name;

const isEmpty = (value: unknown) =>
  value === null || value === '' || (typeof value === 'object' && Object.keys(value).length === 0);

function convertEntry(key: string, entry: Entries, findings: Finding[]): Entries | undefined {
  const at = (name: string) => ({ endpoint: key, path: ['rules', 'endpointRules', key, name] });
  const kept = Object.entries(entry).filter(([name]) => !isTransform(name));
  const transforms = Object.keys(entry).filter(isTransform);
  // An entry with nothing in it would still hide its parent key's rules.
  const dropped = transforms.length > 0 && kept.every(([, value]) => value === undefined || isEmpty(value));
  for (const name of transforms) {
    findings.push({
      severity: 'warning',
      code: 'not-access-phase',
      message:
        `The phase ${quote(name)} of ${quote(key)} is not about access, so it is left out.` +
        (dropped ? ' So is the entry, which holds nothing else.' : ''),
      advice: "Keep it in the gateway's own configuration.",
      ...at(name),
    });
  }
  const renamed = kept.flatMap(([name, value]): [string, unknown][] => {
    const phase = phaseOf(name) ?? name;
    if (phase === name || !Object.hasOwn(entry, phase)) return [[phase, value]];
    findings.push({
      severity: 'error',
      code: 'legacy-unconvertible',
      message: `${quote(key)} has both ${name} and ${phase}, which are the same phase.`,
      advice: `Put all of its rules under ${phase}.`,
      ...at(name),
    });
    return [];
  });
  return dropped ? undefined : Object.fromEntries(renamed);
}

/** Renames old phases and leaves out those that are not about access. */
export function convertEntries(entries: Entries, findings: Finding[]): Entries {
  const isOld = (entry: unknown): entry is Entries => isRecord(entry) && Object.keys(entry).some(isOldKey);
  if (!Object.values(entries).some(isOld)) return entries;
  return Object.fromEntries(
    Object.entries(entries).flatMap(([key, entry]) => {
      const converted = isOld(entry) ? convertEntry(key, entry, findings) : entry;
      return converted === undefined ? [] : [[key, converted]];
    }),
  );
}

const listedIn = (entry: unknown, phase: Phase) => (isRecord(entry) ? idsIn(own(entry, phase)) : []);

export const responseRuleIds = (entries: Entries) =>
  new Set(Object.values(entries).flatMap((entry) => listedIn(entry, 'res-fil')));

export function severalRulesFindings(entries: Entries, converted: ReadonlySet<string>): Finding[] {
  return Object.entries(entries).flatMap(([key, entry]): Finding[] => {
    const ids = [...new Set(listedIn(entry, 'req-acc'))].filter((id) => converted.has(id));
    if (ids.length < 2) return [];
    return [
      {
        severity: 'warning',
        code: 'legacy-several-rules',
        message:
          `${quote(key)} lists ${ids.length} converted access rules. From light-4j 2.3.4 every one must pass; ` +
          'here one is enough unless accessRuleLogic is "all".',
        advice: 'If every rule must pass, set "accessRuleLogic: all" in access-control.yml.',
        endpoint: key,
        ruleId: ids[0],
        path: ['rules', 'endpointRules', key, 'req-acc'],
      },
    ];
  });
}
