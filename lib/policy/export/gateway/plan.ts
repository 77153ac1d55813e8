import type { AccessConfig, PolicyDocument } from '@/lib/policy/document/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import type { Modules } from '@/lib/policy/export/files';
import type { EveryRowChoice } from '@/lib/policy/export/types';
import type { Finding } from '@/lib/policy/findings';
import type { Endpoint } from './endpoints';
import type { Gap } from './gaps';

/** What a gateway target makes of a policy. */
export interface Plan {
  modules: Modules;
  /** The policy that the gateway will enforce, in Lightkeeper's terms. It differs from the original only by the gaps. */
  closed: { config: AccessConfig; endpoints: Endpoint[] };
  /** Each cause is an error. */
  gaps: Gap[];
  /** Each cause is a warning. */
  notes: Gap[];
  /** What whoever runs the gateway has to know. */
  advice: Finding[];
  everyRow: EveryRowChoice[];
}

/** Whether no rule is ever run for a key, so that nothing in its entry matters. */
export function exemptKeys({ config }: PolicyDocument): (key: string) => boolean {
  const coverage = createCoverage({ config, endpoints: [] });
  return (key) => !config.enabled || coverage(key).by === 'skip-prefix';
}
