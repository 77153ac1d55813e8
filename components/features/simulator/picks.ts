import type { UserRow } from '@/lib/contracts/user';
import type { Holder } from '@/lib/policy/document/types';
import { distinctHolders } from '@/lib/policy/draft/holders';
import { parseKey, splitKey } from '@/lib/policy/endpoint/key';
import type { ToolRef } from '@/lib/policy/question';
import type { Scenario } from './scenario';
import { showcase } from './showcase';
import type { LoadedPolicy } from './use-policy';

export type Picked = Scenario & { holders: Holder[] };

/** The scenario with whatever it leaves open picked, so as to show the policy at work. */
export function withPicks(scenario: Scenario, { document, endpoints, entryOf }: LoadedPolicy): Picked {
  const { holders, edits } = scenario;
  // A request that was typed out belongs to no endpoint, and typed claims need no holder.
  const endpoint = scenario.endpoint ?? (edits.kind ? undefined : (showcase(document).endpoint ?? endpoints[0]?.key));
  if (holders) return { ...scenario, endpoint, holders };
  const entry = endpoint === undefined ? undefined : entryOf(endpoint);
  const holder = (entry && showcase(document, [entry]).holder) ?? showcase(document).holder;
  return { ...scenario, endpoint, holders: holder ? [holder] : [] };
}

/** The user of the host who alone is picked, if one is. */
export function pickedUser([only, ...others]: readonly Holder[], users: readonly UserRow[]) {
  return only?.dimension === 'user' && others.length === 0
    ? users.find((user) => user.userId === only.name)
    : undefined;
}

/** A user brings all that they hold. */
export const heldBy = (holders: readonly Holder[], users: readonly UserRow[]) =>
  distinctHolders([...holders, ...(pickedUser(holders, users)?.holds ?? [])]);

export const toolsOf = ({ endpoints }: LoadedPolicy): ToolRef[] =>
  endpoints
    .filter(({ key }) => parseKey(key)?.kind === 'tool')
    .map(({ key }) => ({ name: splitKey(key).path, endpoint: key }));
