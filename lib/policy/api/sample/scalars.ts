import { typeOfValue } from '@/lib/policy/api/schema/keywords';
import type { Shape } from '@/lib/policy/api/types';
import { parseJson } from '@/lib/policy/json/parse';
import { capitalised } from '@/lib/policy/text';
import { vocabularyFor, wordsOf } from './words';

const pick = <Item>(items: readonly Item[], index: number) => items[index % items.length];
const spread = [0.12, 0.47, 0.3, 0.85, 0.64];

const instant = (index: number) => new Date(Date.UTC(2025, 0, 6 + index * 37, 9 + (index % 8), 30)).toISOString();

const formats = new Map<string, (index: number) => string>([
  ['date-time', (index) => instant(index).replace('.000', '')],
  ['date', (index) => instant(index).slice(0, 10)],
  ['time', (index) => `${instant(index).slice(11, 19)}Z`],
  ['duration', (index) => `PT${index + 1}H`],
  ['uuid', (index) => `3f2b8c1e-7a4d-4e6b-9c05-${String(index + 1).padStart(12, '0')}`],
  ['email', (index) => pick(vocabularyFor('email') ?? [], index) ?? ''],
  ['uri', (index) => `https://example.com/${index + 1}`],
  ['url', (index) => `https://example.com/${index + 1}`],
  ['hostname', (index) => `host${index + 1}.example.com`],
  ['ipv4', (index) => `192.0.2.${(index % 250) + 1}`],
  ['ipv6', (index) => `2001:db8::${index + 1}`],
  ['byte', (index) => btoa(`sample ${index + 1}`)],
  ['int64', (index) => String(101 + index)],
  ['decimal', (index) => (1000 * (pick(spread, index) ?? 0)).toFixed(2)],
]);

const formatsByName = [
  [/\b(at|time|timestamp|created|updated)$/, 'date-time'],
  [/\b(date|birthday|dob)$/, 'date'],
  [/\b(urls?|uri|link|href|website)$/, 'uri'],
  [/\b(uuid|guid)$/, 'uuid'],
] as const;

const isIdentifier = (words: string) => /\b(id|number|num|no|code|key|sku|ref)$/.test(words);

/** `OFFER-07` two steps on is `OFFER-09`. */
function countedOn(text: string, steps: number) {
  const digits = /(?<!\d)\d{1,9}$/.exec(text);
  return digits && text.slice(0, digits.index) + String(Number(digits[0]) + steps).padStart(digits[0].length, '0');
}

function textFor(shape: Shape, words: string, index: number, examples: string[]): string {
  const last = examples.at(-1);
  const steps = index - examples.length + 1;
  const format = formats.get(shape.format ?? '');
  if (last !== undefined && !format) {
    // Made-up words would not belong with the examples' own, so these are only counted on, numbered or repeated.
    const isLabel = /\b(name|title|subject)$/.test(words);
    const counted = isLabel || isIdentifier(words) ? countedOn(last, Math.max(1, steps)) : undefined;
    return counted ?? `${pick(examples, index)}${isLabel ? ` ${index + 1}` : ''}`;
  }
  const named = formats.get(formatsByName.find(([pattern]) => pattern.test(words))?.[1] ?? '');
  const text = format?.(index) ?? pick(vocabularyFor(words) ?? [], index) ?? named?.(index);
  if (text !== undefined) return text;
  if (isIdentifier(words)) return `${words.split(' ', 1)[0]}-${101 + index}`;
  return `${capitalised(words)} ${index + 1}`.trim();
}

function numberFor(shape: Shape, words: string, index: number, example: number | undefined): number {
  const whole = shape.type !== 'number';
  const minimum = whole ? Math.ceil(shape.minimum ?? -Infinity) : (shape.minimum ?? -Infinity);
  const maximum = whole ? Math.floor(shape.maximum ?? Infinity) : (shape.maximum ?? Infinity);
  const within = (value: number) => value >= minimum && value <= maximum;
  const counted = (example ?? 1) + index;
  if (isIdentifier(words) && within(counted)) return counted;

  const usual = /\b(amount|price|balance|total|cost|salary|limit)$/.test(words) ? 5000 : 100;
  const span = example ? Math.abs(example) * 3 : usual;
  const low = Math.max(minimum, maximum > 0 ? 0 : maximum - span);
  const value = low + (Math.min(maximum, low + span) - low) * (pick(spread, index + words.length) ?? 0);
  const rounded = Number(value.toFixed(whole ? 0 : 2));
  return within(rounded) && Number.isFinite(rounded) ? rounded : low;
}

/** A value for the row at `index`, beyond those that the examples fill. */
export function scalarFor(shape: Shape, name: string, index: number, examples: unknown[]): unknown {
  const choice = pick(shape.choices ?? [], index);
  if (choice !== undefined) return parseJson(choice);
  const known = examples.filter((example) => example !== undefined && example !== null);
  const type = shape.type ?? typeOfValue(known[0] ?? '');
  const words = wordsOf(name);
  // Most things are active and few are deleted.
  if (type === 'boolean')
    return (index % 3 !== 1) !== /\b(deleted|disabled|archived|locked|blocked|admin|restricted|private)$/.test(words);
  const texts = known.filter((example) => typeof example === 'string');
  if (type === 'string') return textFor(shape, words, index, texts);
  const numbers = known.filter((example) => typeof example === 'number');
  const last = numbers.at(-1);
  return numberFor({ ...shape, type }, words, index, last && isIdentifier(words) ? last - numbers.length + 1 : last);
}
