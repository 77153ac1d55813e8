// The row and column filters, written the slow and obvious way on parsed JSON, to check the ones that work on text.
// A number is held in hundredths as a bigint, which is exact for every number that the tests generate.

const hundredths = (text) => {
  const [, whole, fraction = '', exponent = '0'] = /^(-?\d+)(?:\.(\d\d?))?(?:e(\d))?$/.exec(text) ?? [];
  return whole === undefined ? undefined : BigInt(whole + fraction.padEnd(2, '0')) * 10n ** BigInt(exponent);
};

/** Objects become maps and numbers become bigints. `JSON.parse` settles escapes and repeated keys. */
export function plainParse(text) {
  const tagged = text.replace(/"(?:[^"\\]|\\.)*"|(-?\d[\d.e]*)/g, (all, number) => (number ? `"#${number}"` : all));
  const convert = (value) => {
    if (typeof value === 'string') return value.startsWith('#') ? hundredths(value.slice(1)) : value;
    if (Array.isArray(value)) return value.map(convert);
    return value && typeof value === 'object'
      ? new Map(Object.entries(value).map(([key, item]) => [key, convert(item)]))
      : value;
  };
  return convert(JSON.parse(tagged));
}

const isMap = (value) => value instanceof Map;
const pathOf = (column) =>
  column[0] === '/'
    ? column
        .slice(1)
        .split('/')
        .map((key) => key.replace('~1', '/'))
    : [column];

function cellMeets(cell, operator, values) {
  if (cell === null || typeof cell === 'object' || cell === undefined) return false;
  const isNumber = typeof cell === 'bigint';
  const compared = isNumber ? values.map(hundredths) : values;
  const found = compared.includes(isNumber ? cell : String(cell));
  if (operator === '=' || operator === 'in') return found;
  if (operator === 'not in') return !found;
  const [a, b] = compared;
  if (a === undefined) return false;
  if (operator === '!=') return !found;
  return (
    isNumber &&
    { '<': cell < a, '<=': cell <= a, '>': cell > a, '>=': cell >= a, range: a <= cell && cell <= b }[operator]
  );
}

function reaches(value, path, meets) {
  if (path.length === 0) return meets(value);
  if (Array.isArray(value)) return value.length > 0 && value.every((item) => reaches(item, path, meets));
  return isMap(value) && reaches(value.get(path[0]), path.slice(1), meets);
}

function rowMeets(row, { column, operator, value }, claims) {
  const resolved = typeof value === 'string' && value[0] === '@' ? claims[value.slice(1)] : value;
  if (resolved === undefined || !isMap(row)) return false;
  return reaches(row, pathOf(column), (cell) => cellMeets(cell, operator, [resolved].flat().map(String)));
}

const GONE = Symbol('gone');
const below = (paths, key) => paths.filter(([first]) => first === key).map((path) => path.slice(1));

/** Removed items stay as `GONE`, so that later filters still count positions in the list as it came. */
function trim(value, paths, keeps) {
  if (value === GONE || paths.some((path) => path.length === 0)) return keeps ? value : GONE;
  if (paths.length === 0) return keeps ? GONE : value;
  if (isMap(value)) return new Map([...value].map(([key, item]) => [key, trim(item, below(paths, key), keeps)]));
  if (!Array.isArray(value)) return keeps && value !== null ? GONE : value;
  return value.map((item, index) => trim(item, keeps ? paths : [...paths, ...below(paths, String(index))], keeps));
}

function sweep(value) {
  if (Array.isArray(value)) return value.filter((item) => item !== GONE).map(sweep);
  return isMap(value)
    ? new Map([...value].filter(([, item]) => item !== GONE).map(([key, item]) => [key, sweep(item)]))
    : value;
}

function filterRows(value, isBare, { conditions, lists, claims }) {
  const single = isMap(value);
  if (!single && !(Array.isArray(value) && (!isBare || value.every(isMap)))) return undefined;
  let rows = (single ? [value] : value).filter((row) => conditions.every((each) => rowMeets(row, each, claims)));
  if (!rows.every(isMap)) return undefined;
  for (const { mode, columns } of lists) rows = rows.map((row) => trim(row, columns.map(pathOf), mode === 'keep'));
  return sweep(single ? (rows[0] ?? new Map()) : rows);
}

/** The body after row conditions and then column lists, or `undefined` if the response fails. Its status is 200. */
export function plainFilter(body, rowsAt, filters) {
  const usual = () =>
    isMap(body) && Array.isArray(body.get('items')) ? descend(body, ['items']) : filterRows(body, true, filters);
  const isFlat = (value) =>
    (isMap(value) || Array.isArray(value) ? [...value.values()] : []).every(
      (item) => !(item?.size || (Array.isArray(item) && item.length)),
    );
  const isThere = (value, [key, ...rest]) =>
    key === undefined || (isMap(value) && value.has(key) && (value.get(key) === null || isThere(value.get(key), rest)));
  function descend(value, [key, ...rest]) {
    if (value === null) return null;
    if (key === undefined) return filterRows(value, false, filters);
    const inner = descend(value.get(key), rest);
    return inner === undefined ? undefined : new Map(value).set(key, inner);
  }
  if (!rowsAt) return usual();
  if (isThere(body, pathOf(rowsAt))) return descend(body, pathOf(rowsAt));
  return isFlat(body) ? usual() : undefined;
}
