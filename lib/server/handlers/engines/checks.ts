import { portalError } from '@/lib/contracts/errors';
import { type Finding, placeFindings } from '@/lib/policy/findings';
import { parseFile } from '@/lib/policy/formats/parse-file';
import type { TextFile } from '@/lib/policy/formats/types';
import type { AccessItem } from '@/lib/policy/pending/keys';
import type { AccessPolicy } from '@/lib/policy/resource/types';
import { cedarErrors, unknownEngines } from '@/lib/server/engines/findings';
import type { Store } from '@/lib/server/policy-store/store';
import type { HandlerContext } from '@/lib/server/rpc/handler';

const outside = (item: AccessItem) => ('effect' in item && item.engine ? [item] : []);
const atField = (finding: Finding): Finding => ({ ...finding, path: ['engine'] });

/** Throws a 400 if the item is a policy whose text Cedar refuses. */
export async function requireSoundCedar({ engines }: HandlerContext['services'], item: AccessItem): Promise<void> {
  const findings = (await cedarErrors(engines.cedar, outside(item))).map(atField);
  if (findings.length === 0) return;
  const fields = findings.map(({ message, advice }) => ({ field: 'engine', message: `${message} ${advice}` }));
  throw portalError('invalid', fields.map(({ message }) => message).join(' '), { fields, findings });
}

export const engineWarnings = async ({ engines }: Store, item: AccessItem) =>
  outside(item).length === 0 ? [] : unknownEngines(outside(item), await engines.names()).map(atField);

/** What only the portal can say of the policies in a file. */
export async function engineFindings({ store, services }: HandlerContext, policies: AccessPolicy[], file: TextFile) {
  if (!policies.some(({ engine }) => engine)) return [];
  const findings = [
    ...(await cedarErrors(services.engines.cedar, policies)),
    ...unknownEngines(policies, await store.engines.names()),
  ];
  const parsed = findings.length > 0 ? parseFile(file).parsed : undefined;
  return placeFindings(findings, (path) => parsed?.locate(path.slice(1)));
}
