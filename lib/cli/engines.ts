import { type Finding, placeFindings } from '@/lib/policy/findings';
import type { LoadedFiles } from '@/lib/policy/load';

/** What Cedar refuses in the policies that are written in it. Cedar is loaded only if there is one. */
export async function cedarFindings({ access, contents }: LoadedFiles): Promise<Finding[]> {
  if (!access?.policies.some(({ engine }) => engine?.kind === 'cedar')) return [];
  const { createCedarProcess } = await import('@/lib/server/engines/cedar-process');
  const { cedarErrors } = await import('@/lib/server/engines/findings');
  const cedar = createCedarProcess();
  return placeFindings(await cedarErrors(cedar, access.policies).finally(cedar.close), contents.locate);
}

/** The command line decides with the runtime alone. */
export function unaskedEngines({ access, contents }: LoadedFiles): Finding[] {
  const findings = (access?.policies ?? []).flatMap(({ name, effect, active, engine }, index): Finding[] => {
    if (!engine || !active) return [];
    const [key, other] = engine.kind === 'cedar' ? ['cedar', 'Cedar'] : ['engine', `the engine "${engine.engineId}"`];
    const outcome = effect === 'allow' ? 'grants nothing' : 'denies wherever its conditions hold';
    return [
      {
        severity: 'info',
        code: 'engine-not-asked',
        path: ['access', 'policies', index, key],
        message: `Only the portal asks ${other}, so in eval, test and the library the policy "${name}" ${outcome}.`,
        advice: "Put such checks to the portal's tester or its decision API.",
      },
    ];
  });
  return placeFindings(findings, contents.locate);
}
