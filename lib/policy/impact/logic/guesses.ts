import { parseExpression, type Reference, type SyntaxNode, walk } from '@/lib/policy/cel/syntax';
import { textLiteral } from '@/lib/policy/export/gateway/cel-tree';
import { type Facts, withFact } from '@/lib/policy/export/gateway/facts';
import { witnesses } from '@/lib/policy/export/gateway/witness';
import { onceEach } from '@/lib/policy/resource/outline';
import { numberLiteral } from './cel-identity';
import type { Opening } from './formula';

const MOST_FAILING = 3;

/** Each value that the expressions read, set in turn to each of their own literals and its neighbours. */
function* withLiterals(trees: readonly SyntaxNode[], facts: Facts) {
  const references = new Map<string, Reference>();
  const values = new Set<unknown>();
  for (const tree of trees) {
    walk(tree, (node, reference) => {
      if (reference) references.set(JSON.stringify(reference), reference);
      const [number, text] = [numberLiteral(node), textLiteral(node)];
      if (number !== undefined) for (const value of [number, number + 1, number - 1, `${number}`]) values.add(value);
      if (text !== undefined) for (const value of [text, `${text}x`, `x${text}`, [text]]) values.add(value);
    });
  }
  for (const value of [...values, 0, 1, true, false]) {
    for (const { variable, fields } of references.values()) {
      yield withFact(facts, [variable === 'requestBody' ? 'toolArguments' : variable, ...fields], value);
    }
  }
}

/** Makes guesses at values for which an opening comes about. Each must be put to the runtime before it is shown. */
export function createGuesser() {
  const treeOf = onceEach(parseExpression);
  const treesOf = (texts: string[]) => texts.flatMap((text) => treeOf(text) ?? []);

  return function* guesses({ holds, fails }: Opening, facts: Facts): Generator<Facts> {
    const held = treesOf(holds.map(({ text }) => text));
    const choices = Math.min(MOST_FAILING, Math.max(0, ...fails.map(({ length }) => length)));
    for (let choice = 0; choice < choices; choice++) {
      const failed = treesOf(fails.map((atoms) => `!(${atoms[choice % atoms.length]?.text})`));
      // A later guess overwrites an earlier one, so both orders are tried.
      yield* witnesses([...held, ...failed], facts).slice(0, 2);
      yield* witnesses([...failed, ...held], facts).slice(0, 2);
    }
    const plain = witnesses(held, facts);
    yield* plain;
    yield* withLiterals([...treesOf(fails.flat().map(({ text }) => text)), ...held], plain[0] ?? facts);
  };
}
