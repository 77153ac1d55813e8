import { getEvaluate, setEvaluate } from './hooks';
import { boundName, calledName, childrenOf, type SyntaxNode } from './syntax';

/** The most steps that one evaluation may take. A step is one operation, list item or short run of text. */
export const MAX_STEPS = 1_000_000;

const CHARACTERS_PER_STEP = 32;
const STEPS_PER_ERROR = 100;

const exhausted = new Error('The expression ran out of steps.');

export class Meter {
  left = MAX_STEPS;

  spend(steps: number) {
    this.left -= steps;
    if (this.left < 0) throw exhausted;
  }

  /** Pays for all of a value. Shared parts are paid for each time, as comparing them would visit each. */
  weigh(value: unknown) {
    const isText = typeof value === 'string' || value instanceof Uint8Array;
    this.spend(isText ? 1 + value.length / CHARACTERS_PER_STEP : 1);
    if (Array.isArray(value) || value instanceof Map) for (const item of value.values()) this.weigh(item);
  }
}

/** Whether a node can repeat work or build a value. Without one, cost is linear in the input and needs no meter. */
export const canGrow = (node: SyntaxNode) => node.op === '+' || (calledName(node) ?? 'has') !== 'has';

const readsOperands = (node: SyntaxNode) =>
  ['==', '!=', 'in', '+', '<', '<=', '>', '>='].includes(node.op) || (canGrow(node) && boundName(node) === undefined);

/** What a node pays for the value of one of its children. */
function chargeFor(parent: SyntaxNode, index: number, meter: Meter): (value: unknown) => void {
  if (boundName(parent) !== undefined && index === 0) {
    return (value) => meter.spend(value instanceof Map ? value.size : 1);
  }
  const looksUp = parent.op === 'in' && index === 1;
  const counts = calledName(parent) === 'size';
  if (!readsOperands(parent)) return () => meter.spend(1);
  return (value) =>
    (value instanceof Map && (looksUp || counts)) || (Array.isArray(value) && counts)
      ? meter.spend(1)
      : meter.weigh(value);
}

/** Makes a node pay for each of its children as they run. */
export function meterChildren(parent: SyntaxNode, meter: Meter) {
  const isLoop = boundName(parent) !== undefined;
  for (const [index, child] of childrenOf(parent).entries()) {
    const evaluate = getEvaluate(child);
    const charge = chargeFor(parent, index, meter);
    // An error is slow to make, and these are the places that carry on after one.
    const stepsPerError = isLoop || parent.op === '||' || parent.op === '&&' ? STEPS_PER_ERROR : 0;
    setEvaluate(child, (evaluator, node, frame) => {
      meter.spend(0);
      try {
        const value = evaluate(evaluator, node, frame);
        charge(value);
        return value;
      } catch (error) {
        meter.left -= stepsPerError;
        throw error;
      }
    });
  }
}
