// JSON as Light-Fabric holds it: integers of up to 64 bits are exact, every other number is a double, and keys are sorted.

class Num {
  constructor(source) {
    const whole = /^-?\d+$/.test(source) && BigInt(source) >= -(2n ** 63n) && BigInt(source) < 2n ** 64n;
    this.value = whole ? BigInt(source) : Number(source);
    this.text = whole || !/^-?\d+$/.test(String(this.value)) ? String(this.value) : `${this.value}.0`;
  }
}

export const isNumber = (value) => value instanceof Num || typeof value === 'number';
export const isMap = (value) =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !isNumber(value);
export const get = (map, key) => (isMap(map) && Object.hasOwn(map, key) ? map[key] : undefined);

function parse(text) {
  JSON.parse(text);
  const marked = text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) =>
    token.startsWith('"') ? token : `{"\\u0000number":"${token}"}`,
  );
  return JSON.parse(marked, (_, value) => (get(value, '\0number') ? new Num(value['\0number']) : value));
}

export function tryParse(text) {
  try {
    return parse(text);
  } catch {
    return undefined;
  }
}

export function stringify(value) {
  if (value instanceof Num) return value.text;
  if (Array.isArray(value)) return `[${value.map(stringify)}]`;
  if (!isMap(value)) return JSON.stringify(value);
  const keys = Object.keys(value).sort();
  return `{${keys.map((key) => `${JSON.stringify(key)}:${stringify(value[key])}`)}}`;
}

export const textOf = (value) => (typeof value === 'string' ? value : stringify(value));

export function toCel(value) {
  if (isNumber(value)) return new Num(textOf(value)).value;
  if (Array.isArray(value)) return value.map(toCel);
  if (!isMap(value)) return value;
  const present = Object.entries(value).filter(([, item]) => item !== undefined);
  return new Map(present.map(([key, item]) => [key, toCel(item)]));
}
