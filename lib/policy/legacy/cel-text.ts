import { celString } from '@/lib/policy/cel/syntax';
import { limits } from '@/lib/policy/limits';
import { refuse } from './report';

type Junction = '&&' | '||';

/** A boolean CEL expression. A string is one that needs no brackets beside `&&` or `||`. */
export type Cel = string | { junction: Junction; parts: Cel[]; text: string };

export const textOf = (cel: Cel) => (typeof cel === 'string' ? cel : cel.text);

const bracketed = (cel: Cel) => (typeof cel === 'string' ? cel : `(${cel.text})`);

function join(junction: Junction, neutral: string, decisive: string, operands: Cel[]): Cel {
  if (operands.includes(decisive)) return decisive;
  const distinct = new Map<string, Cel>();
  let length = 0;
  for (const operand of operands) {
    for (const part of typeof operand !== 'string' && operand.junction === junction ? operand.parts : [operand]) {
      const text = textOf(part);
      if (text === neutral || distinct.has(text)) continue;
      distinct.set(text, part);
      length += text.length;
      if (length > limits.expressionBytes) {
        refuse(`would need more than ${limits.expressionBytes / 1024} kB of CEL.`, 'Split it into smaller rules.');
      }
    }
  }
  const parts = [...distinct.values()];
  if (parts.length < 2) return parts[0] ?? neutral;
  return { junction, parts, text: parts.map(bracketed).join(` ${junction} `) };
}

export const and = (...operands: Cel[]) => join('&&', 'true', 'false', operands);
export const or = (...operands: Cel[]) => join('||', 'false', 'true', operands);

export const stringList = (items: string[]) => `[${items.map(celString).join(', ')}]`;

const LINE_WIDTH = 110;

/** The expression as a person would lay it out: on one line if it fits, and otherwise an operand to a line. */
export function layOut(cel: Cel, indent = ''): string {
  if (typeof cel === 'string' || indent.length + cel.text.length <= LINE_WIDTH) return textOf(cel);
  const lines = cel.parts.map((part) => (typeof part === 'string' ? part : `(${layOut(part, `${indent}  `)})`));
  return lines.join(`\n${indent}${cel.junction} `);
}
