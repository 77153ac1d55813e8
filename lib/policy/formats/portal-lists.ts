import type { Finding } from '@/lib/policy/findings';
import { groupByKey } from '@/lib/policy/group-by';
import { agreedEntries, findingAt } from './agreed';
import { valuesKeys } from './known-keys';
import { childOf, entriesOf, itemsOf, listOf, type Part, recordOf, typedText } from './part';

const textOf = (item: Part, field: string) => typedText(childOf(item, field)) ?? '';

/** The items of a list by their endpoint. Each must have `fields`. */
function byEndpoint(list: Part | undefined, key: string, fields: string[], findings: Finding[]): [string, Part][] {
  if (!list || list.value === null || list.value === '') return [];
  const refuse = (part: Part, message: string): [] => {
    findings.push(
      findingAt(part, 'error', 'bad-list', message, `Write a list of maps, each with ${fields.join(', ')}.`),
    );
    return [];
  };
  if (!Array.isArray(list.value)) return refuse(list, `"${key}" is not a list.`);
  return itemsOf(list).flatMap<[string, Part]>((item) => {
    const missing = fields.find((field) => textOf(item, field) === '');
    return missing ? refuse(item, `This item of "${key}" has no ${missing}.`) : [[textOf(item, 'endpoint'), item]];
  });
}

/** Joins the two lists that light-4j's portal answers with into one `endpointRules` section. */
export function joinPortalLists(
  ruleList: Part | undefined,
  permissionList: Part | undefined,
  findings: Finding[],
): Part {
  const rules = groupByKey(byEndpoint(ruleList, valuesKeys.ruleList, ['endpoint', 'ruleType', 'ruleId'], findings));
  const listed = byEndpoint(permissionList, valuesKeys.permissionList, ['endpoint'], findings);
  const permissions = new Map(agreedEntries(listed, (key) => `The permission of "${key}"`, findings));

  const entryOf = (endpoint: string) => {
    const items = rules.get(endpoint) ?? [];
    const permission = permissions.get(endpoint);
    const phases = groupByKey(items.map((item) => [textOf(item, 'ruleType'), childOf(item, 'ruleId')]));
    const fields = Array.from(phases, ([phase, ids]): [string, Part] => [phase, listOf(ids)]);
    if (permission) {
      const grants = entriesOf(permission).filter(([key]) => key !== 'endpoint');
      fields.push(['permission', recordOf(grants, permission)]);
    }
    return recordOf(fields, items[0] ?? permission);
  };

  const endpoints = new Set([...rules.keys(), ...permissions.keys()]);
  return recordOf(
    Array.from(endpoints, (endpoint) => [endpoint, entryOf(endpoint)]),
    ruleList ?? permissionList,
  );
}
