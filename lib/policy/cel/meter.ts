import { getEvaluate, setEvaluate } from './hooks';
import { boundName, calledName, childrenOf, type SyntaxNode } from './syntax';

/** The most steps that one evaluation may take. A step is one operation, list item or short run of text. */
export const MAX_STEPS = 1_000_000;

const CHARACTERS_PER_STEP = 32;
const STEPS_PER_ERROR = 250;
const STEPS_PER_TIME_ZONE = 1000;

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

const comparisons = new Set(['==', '!=', 'in', '<', '<=', '>', '>=']);
const searches = new Set(['contains', 'containsIgnoreCase', 'contains_ignore_case', 'indexOf', 'lastIndexOf', 'split']);

/** The steps of a call beyond reading its operands, from the lengths of those that are text. */
function extraSteps(name: string, [first = 0, second = 0]: readonly number[]): number {
  // The library reads a duration with a pattern that backtracks, and a time zone through `Intl`.
  if (name === 'duration') return first ** 3 / CHARACTERS_PER_STEP;
  if (name.startsWith('get') && second > 0) return STEPS_PER_TIME_ZONE;
  return searches.has(name) && second > CHARACTERS_PER_STEP ? (first * second) / CHARACTERS_PER_STEP ** 2 : 0;
}

/** What a node pays for the value of each of its children. */
function chargeFor(parent: SyntaxNode, meter: Meter): (value: unknown, index: number) => void {
  if (boundName(parent) !== undefined) {
    return (value, index) => meter.spend(index === 0 && value instanceof Map ? value.size : 1);
  }
  if (!comparisons.has(parent.op) && !canGrow(parent)) return () => meter.spend(1);
  const name = calledName(parent) ?? '';
  const lengths: number[] = [];
  return (value, index) => {
    const looksUp = parent.op === 'in' && index === 1 && value instanceof Map;
    if (looksUp || (name === 'size' && typeof value !== 'string')) return meter.spend(1);
    meter.weigh(value);
    // The library runs a call's operands last to first, so the first is the one that completes them.
    lengths[index] = typeof value === 'string' ? value.length : 0;
    if (index === 0) meter.spend(extraSteps(name, lengths));
  };
}

/** Makes a node pay for each of its children as they run. */
export function meterChildren(parent: SyntaxNode, meter: Meter) {
  const charge = chargeFor(parent, meter);
  const isLoop = boundName(parent) !== undefined;
  for (const [index, child] of childrenOf(parent).entries()) {
    const evaluate = getEvaluate(child);
    // An error is slow to make, and these are the places that carry on after one.
    const stepsPerError = isLoop || parent.op === '||' || parent.op === '&&' ? STEPS_PER_ERROR : 0;
    setEvaluate(child, (evaluator, node, frame) => {
      meter.spend(0);
      try {
        const value = evaluate(evaluator, node, frame);
        charge(value, index);
        return value;
      } catch (error) {
        meter.left -= stepsPerError;
        throw error;
      }
    });
  }
}
