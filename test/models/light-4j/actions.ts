import { entriesFor, rowMeets, trimRow } from '@/test/models/light-fabric/filters';
import { get, tryParse } from '@/test/models/light-fabric/json';

const CLAIMS = { role: 'role', group: 'grp', position: 'pos', user: 'uid', attribute: 'att' };

function namesIn(claims, dimension) {
  const claim = get(claims, get(CLAIMS, dimension));
  if (typeof claim !== 'string') return [];
  return dimension === 'attribute'
    ? claim.split('~').flatMap((pair) => [pair, pair.split('^=^')[0]])
    : claim.split(' ');
}

export function accessAction(className, permission, claims) {
  const dimension = /(\w+)BasedAccessControlAction$/.exec(className)?.[1].toLowerCase();
  const granted = permission[`${dimension}s`];
  const names = namesIn(claims, dimension);
  if (dimension !== 'attribute') {
    return typeof granted === 'string' && granted.split(' ').some((name) => name !== '' && names.includes(name));
  }
  if (!Array.isArray(granted)) return false;
  return granted.flatMap((pair) => Object.entries(pair)).every(([name, value]) => names.includes(`${name}^=^${value}`));
}

const isUnderstood = ({ operator, colValue }) =>
  typeof colValue !== 'object' && (operator !== 'range' || /^(\[.+,.+\]|@.+)$/.test(colValue));

// `@name` is one claim, whatever slashes it holds.
const unnested = (condition) =>
  /^@/.test(condition.colValue) ? { ...condition, colValue: condition.colValue.replaceAll('/', '~1') } : condition;

/** The rows that a filter action leaves, or nothing where it gives up and the whole body is sent. */
export function filterAction(className, { row, col }, claims, rows) {
  const mine = (block) => entriesFor(block, (dimension) => namesIn(claims, dimension));
  if (className.endsWith('ResponseRowFilterAction')) {
    const entries = row && mine(row).map((entry) => entry.map(unnested));
    return row && rows.filter((item) => entries.flat().every(isUnderstood) && rowMeets(item, entries, claims));
  }
  const isJsonList = (entry) => typeof entry === 'string' && Array.isArray(tryParse(entry.replace(/^!/, '')));
  return col && rows.map((item) => trimRow(item, mine(col).filter(isJsonList)));
}
