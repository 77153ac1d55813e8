import { suggest } from '@/lib/policy/document/place';
import type { Finding } from '@/lib/policy/findings';
import type { AccessPolicy } from '@/lib/policy/resource/types';
import type { CedarProcess } from './cedar-process';

function placeIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

/** What Cedar refuses in these policies. The runtime cannot say, as it holds no Cedar. */
export async function cedarErrors(cedar: CedarProcess, policies: readonly AccessPolicy[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [index, { name, effect, engine }] of policies.entries()) {
    if (engine?.kind !== 'cedar') continue;
    for (const { message, advice, start } of await cedar.problems({ text: engine.text, effect })) {
      findings.push({
        severity: 'error',
        code: 'bad-cedar',
        path: ['access', 'policies', index, 'cedar'],
        message: `In the Cedar text of "${name}", ${placeIn(engine.text, start)}: ${message}`,
        advice,
      });
    }
  }
  return findings;
}

export const unknownEngines = (policies: readonly AccessPolicy[], known: readonly string[]) =>
  policies.flatMap(({ name, effect, engine }, index): Finding[] => {
    if (engine?.kind !== 'remote' || known.includes(engine.engineId)) return [];
    const outcome = effect === 'allow' ? 'grants nothing' : 'denies wherever its conditions hold';
    return [
      {
        severity: 'warning',
        code: 'unknown-engine',
        path: ['access', 'policies', index, 'engine'],
        message: `No engine is registered as "${engine.engineId}", so the policy "${name}" ${outcome}.`,
        advice: suggest(engine.engineId, known, 'Ask an admin to register it under Policy engines.'),
      },
    ];
  });
