import { namesUsed, parseExpression } from '@/lib/policy/cel/syntax';
import { pathOf, textLiteral } from '@/lib/policy/export/gateway/cel-tree';
import { groupByKey } from '@/lib/policy/group-by';
import type { Atom } from '@/lib/policy/impact/logic/formula';
import type { InForce, Side } from './side';

export type Party = 'subject' | 'resource';

/** One place where a policy reads a property. */
export interface Reader {
  policy: InForce;
  /** The term of the policy's favour that holds the test. */
  holds: Atom[];
  /** If the test only asks whether an item is in the list: the item, if it is fixed, and which answer favours. */
  member?: { item: string | undefined; wanted: boolean };
}

function memberIn({ text }: Atom, path: string): Reader['member'] {
  const tree = parseExpression(text);
  const test = tree?.op === '!_' ? tree.args : tree;
  if (test?.op !== 'in' || pathOf(test.args[1])?.join('.') !== path) return undefined;
  const item = textLiteral(test.args[0]);
  return item !== undefined || pathOf(test.args[0]) ? { item, wanted: test === tree } : undefined;
}

/** Finds the tests that a property of the directory can sway. An outside engine is told every property. */
export function readersIn({ policies }: Side): (party: Party, name: string) => Reader[] {
  const readers = groupByKey(
    policies.flatMap((policy) => {
      const reads = policy.favour().flatMap((holds) =>
        holds.flatMap((atom) =>
          namesUsed(atom.text).references.map(({ variable, fields }): [string, Reader] => {
            const path = [variable, ...fields.slice(0, 1)].join('.');
            return [path, { policy, holds, member: memberIn(atom, path) }];
          }),
        ),
      );
      const outside = policy.source.engine ? ['subject', 'resource'] : [];
      return [...reads, ...outside.map((party): [string, Reader] => [party, { policy, holds: [] }])];
    }),
  );
  return (party, name) => [`${party}.${name}`, party].flatMap((path) => readers.get(path) ?? []);
}
