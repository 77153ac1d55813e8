import type { Shape } from '@/lib/policy/api/types';

/** `all` is `allOf`: a value meets every member. `any` is `oneOf` or `anyOf`. */
export type Mode = 'all' | 'any';

export function commonType(types: Shape['type'][]): Shape['type'] {
  const distinct = new Set(types);
  if (distinct.has('number')) distinct.delete('integer');
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

export function withoutAbsent(shape: Shape): Shape {
  const kept: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(shape)) if (value !== undefined && value !== false) kept[key] = value;
  return kept;
}

type Join = (mode: Mode, shapes: Shape[]) => Shape;

function unitedProperties(mode: Mode, members: Shape[], join: Join): Shape['properties'] {
  const objects = members.filter((member) => member.properties || member.type === 'object');
  const byName = new Map<string, NonNullable<Shape['properties']>>();
  for (const property of objects.flatMap((member) => member.properties ?? [])) {
    const namesakes = byName.get(property.name);
    if (namesakes) namesakes.push(property);
    else byName.set(property.name, [property]);
  }
  if (byName.size === 0) return undefined;
  return [...byName].map(([name, namesakes]) => {
    const requiring = namesakes.filter((property) => property.required).length;
    const required = mode === 'all' ? requiring > 0 : requiring === objects.length;
    const parts = namesakes.map((property) => property.shape);
    return { name, ...(required && { required }), shape: join(mode, parts) };
  });
}

/** Makes one shape of several resolved ones. `join` does the same for the properties and items that they share. */
export function unite(mode: Mode, members: Shape[], join: Join): Shape {
  const last = <Key extends keyof Shape>(key: Key) => members.findLast((member) => member[key] !== undefined)?.[key];
  const items = members.flatMap((member) => member.items ?? []);
  const choices = members.flatMap((member) => member.choices ?? []);
  const shared = {
    nullable: members.some((member) => member.nullable),
    properties: unitedProperties(mode, members, join),
    items: items.length > 0 ? join(mode, items) : undefined,
    examples: members.find((member) => member.examples)?.examples,
  };
  if (mode === 'all') {
    const narrowest = { format: last('format'), choices: last('choices') };
    const bounds = { minimum: last('minimum'), maximum: last('maximum') };
    return withoutAbsent({ type: last('type'), ...narrowest, ...bounds, ...shared, open: last('open') });
  }
  return withoutAbsent({
    type: commonType(members.flatMap((member) => member.type ?? [])),
    format: members.every((member) => member.format === members[0]?.format) ? last('format') : undefined,
    choices: members.every((member) => member.choices) ? [...new Set(choices)] : undefined,
    ...shared,
    open: members.some((member) => member.open || (member.type === 'object' && !member.properties)),
  });
}
