import { isRecord, own } from '@/lib/policy/json/values';

/** The values of a rule's variables in an example that is being made. It is never changed in place. */
export type Facts = Readonly<Record<string, unknown>>;
export type Path = readonly (string | number)[];

export const factAt = (facts: unknown, path: Path): unknown =>
  path.reduce(
    (at, step) => (Array.isArray(at) ? at[Number(step)] : isRecord(at) ? own(at, String(step)) : undefined),
    facts,
  );

function put(at: unknown, [step, ...rest]: Path, value: unknown): unknown {
  if (step === undefined) return value;
  const inner = put(factAt(at, [step]), rest, value);
  if (typeof step === 'number') return [inner];
  return Object.fromEntries([...Object.entries(isRecord(at) ? at : {}), [step, inner]]);
}

export const withFact = (facts: Facts, path: Path, value: unknown) => put(facts, path, value) as Facts;

export function recordAt(facts: Facts, path: Path): Facts {
  const value = factAt(facts, path);
  return isRecord(value) ? value : {};
}

/** A text that an ordinary pattern matches: the first of each choice, as few times as it may come. */
export function textMatching(pattern: string): string {
  const classes: Record<string, string> = {
    '\\d': '0',
    '\\w': 'a',
    '\\s': ' ',
    '\\S': 'a',
    '\\b': '',
    '.': 'a',
    '^': '',
    $: '',
  };
  const atomText = (atom: string): string => {
    if (atom.startsWith('[^')) return 'x';
    if (atom.startsWith('[')) return atom[1] === '\\' ? atomText(atom.slice(1, 3)) : atom.charAt(1);
    return classes[atom] ?? atom.slice(-1);
  };
  const groups = [{ text: '', chosen: false }];
  const tokens = /(\(\?[a-z]+\)|\((?:\?[a-z]*:)?|\[(?:\\.|[^\]\\])+\]|\\.|.)([*?+]|\{(\d+),?\d*\})?\??/gsu;
  for (const [, atom = '', repeat, least] of pattern.matchAll(tokens)) {
    if (atom.startsWith('(')) {
      if (!atom.endsWith(')')) groups.push({ text: '', chosen: false });
      continue;
    }
    const text = atom === ')' && groups.length > 1 ? (groups.pop()?.text ?? '') : atomText(atom);
    const group = groups.at(-1);
    if (!group || group.chosen) continue;
    if (atom === '|') group.chosen = true;
    else
      group.text = (
        group.text + text.repeat(repeat === '*' || repeat === '?' ? 0 : Math.min(Number(least ?? 1), 100))
      ).slice(0, 1000);
  }
  return groups[0]?.text ?? '';
}
