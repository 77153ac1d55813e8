import { columnPath } from '@/lib/policy/json/pointer';

const COUNT = /^(total.*|counts?|size|length|num|hits|found|matches|remaining|pages|(row|item|record|result)count)$/;
/** Objects that usually hold a count. */
const HOLDS_COUNT = /^(meta|metadata|paging|pagination|pageinfo|facets|aggregations|stats|summary)$/;
/** These echo the request. */
const PAGE_SIZE = /^(page|batch|max)(size|length|num)$/;

/** Whether a field beside the rows may say how many there were, going by its name: `totalCount`, but not `ok` or `account`. */
export function mayCountRows(field: string): boolean {
  const key = columnPath(field).at(-1) ?? '';
  const words = key.split(/[^a-zA-Z]+|(?<=[a-z])(?=[A-Z])/).map((word) => word.toLowerCase());
  const whole = words.join('');
  if (PAGE_SIZE.test(whole)) return false;
  return HOLDS_COUNT.test(whole) || whole.startsWith('numberof') || words.some((word) => COUNT.test(word));
}
