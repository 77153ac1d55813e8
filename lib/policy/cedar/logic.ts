/** A Cedar expression that cannot fail, or a constant. If it is a chain of `&&` or `||`, `joint` joins its `parts`. */
export type Expression = boolean | { text: string; joint?: string; parts?: string[] };

/** When a term is true, and when it is false. Where neither holds, it cannot be evaluated. */
export interface Split {
  yes: Expression;
  no: Expression;
}

export const UNKNOWN: Split = { yes: false, no: false };

export const textOf = (expression: Expression) => (typeof expression === 'boolean' ? `${expression}` : expression.text);

function joined(operands: readonly (Expression | string)[], joint: string, settling: boolean): Expression {
  if (operands.includes(settling)) return settling;
  const open = operands.flatMap<Exclude<Expression, boolean>>((each) =>
    typeof each === 'boolean' ? [] : [typeof each === 'string' ? { text: each } : each],
  );
  if (open.length <= 1) return open[0] ?? !settling;
  const texts = open.flatMap(
    (each) => (each.joint === joint && each.parts) || (each.joint ? `(${each.text})` : each.text),
  );
  const parts = [...new Set(texts)];
  return { text: parts.join(` ${joint} `), joint, parts };
}

export const allOf = (...operands: (Expression | string)[]) => joined(operands, '&&', false);
export const anyOf = (...operands: (Expression | string)[]) => joined(operands, '||', true);

const negated = (expression: Expression): Expression =>
  typeof expression === 'boolean' ? !expression : { text: `!(${expression.text})` };

export const flipped = ({ yes, no }: Split): Split => ({ yes: no, no: yes });

export const everySplit = (splits: readonly Split[]): Split => ({
  yes: allOf(...splits.map(({ yes }) => yes)),
  no: anyOf(...splits.map(({ no }) => no)),
});

/** A test that may be put only once its guards hold. */
export function guarded(guards: readonly Expression[], test: Expression | string, opposite?: string): Split {
  return { yes: allOf(...guards, test), no: allOf(...guards, opposite ?? negated(allOf(test))) };
}
