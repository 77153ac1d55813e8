import type { PolicySource } from '@/lib/policy/document/types';
import type { Finding, SourcePath } from '@/lib/policy/findings';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { parseEmbedded } from './embedded';
import { barePart, childOf, entriesOf, itemsOf, type Part, typedText, withChildren } from './part';
import { type Placeholder, splitPlaceholders } from './placeholder-syntax';
import { FILE_LIMIT, tooDeep } from './text-fault';
import { keepTypedText } from './typed-text';
import { valuesAt } from './values';
import { plainValue } from './yaml-scalar';

type Lookup = (key: string) => Part | undefined;

const CHAIN_LIMIT = 16;

const isEncrypted = (text: string) => text.startsWith('CRYPT:');

/** Too deep counts as yes, so that filling meets it and says so. */
function needsFilling(value: unknown, depth: number): boolean {
  if (typeof value === 'string') return value.includes('${') || isEncrypted(value);
  if (typeof value !== 'object' || value === null) return false;
  return depth > limits.nesting || Object.values(value).some((child) => needsFilling(child, depth + 1));
}

function sizeOf(value: unknown, depth = 0): number {
  if (typeof value === 'string') return value.length + 3;
  if (typeof value !== 'object' || value === null || depth > limits.nesting) return 3;
  return Object.entries(value).reduce((sum, [key, child]) => sum + key.length + sizeOf(child, depth + 1), 3);
}

/** A default is a list or map if it is written as one, and otherwise a scalar, colons and all. */
function typedDefault(fallback: string, home: Part, path: SourcePath): Part {
  const text = fallback.trim();
  const structured = /^[[{"']/.test(text) ? parseEmbedded(text, home).part : undefined;
  // An empty default leaves a setting or section unset, and is empty text anywhere deeper.
  const value = text === '' && path.length > 2 ? '' : plainValue(text);
  return structured ?? { value, locate: () => home.locate([]), textAt: () => text };
}

/** Makes a function that fills the placeholders in a part of a policy. It never reads the environment. */
export function createFiller(lookup: Lookup, findings: Finding[]) {
  let spent = 0;
  let stopped = false;

  function refuse(part: Part, path: SourcePath, code: string, message: string, advice: string): Part {
    findings.push({ severity: 'error', code, ...part.locate([]), path, message, advice });
    return part;
  }

  function stop(...reason: Parameters<typeof refuse>): Part {
    stopped = true;
    return refuse(...reason);
  }

  /** Inside text a default is taken as typed, so the quotes of `role == ${key:"clerk"}` stay. */
  function resolve({ key, fallback }: Placeholder, home: Part, path: SourcePath, steps: number, whole = false) {
    if (stopped) return undefined;
    let found = lookup(key);
    if (fallback !== undefined && (found === undefined || found.value === null)) {
      found = whole ? typedDefault(fallback, home, path) : barePart(fallback, home.locate([]));
    }
    spent += sizeOf(found?.value);
    if (!found) {
      const advice = `Add a values.yml that sets it, or give a default: \${${key}:value}. The environment is never read.`;
      refuse(home, path, 'unfilled-placeholder', `The placeholder \${${key}} has no value and no default.`, advice);
    } else if (steps >= CHAIN_LIMIT) {
      const message = `Placeholders refer to each other in a circle, or past the limit of ${CHAIN_LIMIT} steps.`;
      stop(home, path, 'placeholder-loop', message, `Give "${key}" a plain value.`);
    } else if (spent > limits.fileBytes) {
      const message = `Filled in, the placeholders would pass the limit of ${FILE_LIMIT}.`;
      stop(home, path, 'file-too-large', message, 'Use fewer placeholders for large values.');
    } else return fill(found, path, steps + 1);
    return undefined;
  }

  function fillText(text: string, part: Part, path: SourcePath, steps: number): Part {
    if (isEncrypted(text)) {
      const hidden = barePart('CRYPT:', part.locate([]));
      const advice = 'Lightkeeper holds no key for it. Write the plain value instead.';
      return refuse(hidden, path, 'encrypted-value', 'This value is encrypted.', advice);
    }
    const pieces = splitPlaceholders(text);
    const [only, ...others] = pieces.filter((piece) => typeof piece !== 'string' || piece.trim() !== '');
    if (typeof only === 'object' && others.length === 0) return resolve(only, part, path, steps, true) ?? part;
    const texts = pieces.map((piece) => {
      if (typeof piece === 'string') return piece;
      const found = resolve(piece, part, path, steps);
      if (Array.isArray(found?.value) || isRecord(found?.value)) {
        const message = `The placeholder \${${piece.key}} stands inside text, but its value is a list or a map.`;
        refuse(part, path, 'unfilled-placeholder', message, 'Let the placeholder be the whole value, or give it text.');
      }
      return (found && typedText(found)) ?? '';
    });
    return barePart(texts.join(''), part.locate([]));
  }

  function fill(part: Part, path: SourcePath, steps = 0): Part {
    const { value } = part;
    if (stopped || !needsFilling(value, path.length)) return part;
    if (typeof value === 'string') return fillText(value, part, path, steps);
    if (path.length > limits.nesting) {
      const { code, message, advice } = tooDeep(0);
      return stop(part, path, code, message, advice);
    }
    const members = Array.isArray(value) ? [...itemsOf(part).entries()] : entriesOf(part);
    const children = new Map(members.map(([key, child]) => [String(key), fill(child, [...path, key], steps)]));
    const filled = Array.from(children, ([key, child]) => [key, child.value] as const);
    const whole = Array.isArray(value) ? filled.map(([, item]) => item) : Object.fromEntries(filled);
    return withChildren(part, whole, children);
  }

  return fill;
}

/** Fills `${key:default}` in every string value from `values`, the parsed contents of values.yml, or the default. */
export function fillPlaceholders(
  source: PolicySource,
  values?: unknown,
): { source: PolicySource; findings: Finding[] } {
  const findings: Finding[] = [];
  const given = barePart(source);
  const filled = createFiller((key) => valuesAt(barePart(values), key)[0], findings)(given, []);
  if (filled === given) return { source, findings };
  const kept = findings.length > 0 ? filled : keepTypedText(filled);
  return {
    source: { ...source, config: childOf(kept, 'config').value, rules: childOf(kept, 'rules').value },
    findings,
  };
}
