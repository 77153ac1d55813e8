import { pathTo } from '@/components/features/resource-policy/conditions/clause';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import type { Check } from '@/lib/policy/resource/check';
import { outlineOf } from '@/lib/policy/resource/outline';
import type { Property } from '@/lib/policy/resource/types';

/** These depend on the policy's zone, so the moment is shown in their place. */
const CLOCK = ['context.hour', 'context.minute', 'context.weekday'];

/** The values that a condition reads from a completed check. Those that the check lacks are left out. */
export function valuesRead(condition: string, check: Check): Property[] {
  const action = typeof check.action === 'string' ? { name: check.action } : check.action;
  const owners = new Map<string, unknown>(Object.entries({ ...check, action }));
  const found = new Map<string, string>();
  for (const { variable, fields } of outlineOf(condition).references) {
    const [field] = fields;
    const owner = owners.get(variable);
    if (field === undefined || !isRecord(owner)) continue;
    const name = CLOCK.includes(pathTo(variable, field)) ? 'time' : field;
    if (Object.hasOwn(owner, name)) found.set(pathTo(variable, name), stringifyJson(owner[name]));
  }
  return Array.from(found, ([name, json]) => ({ name, json }));
}
