import { expect, test } from 'vitest';
import { z } from 'zod';
import { handlers } from '.';

const LIST = ['offset', 'limit', 'globalFilter', 'filters', 'sorting'];

function fieldsOf({ input, wireNames = {} }) {
  const { properties = {}, required = [] } = z.toJSONSchema(input, { io: 'input', unrepresentable: 'any' });
  const names = Object.keys(properties);
  const own = names
    // Only a list that keeps retired rows gives `active` a default, and a meaning of its own.
    .filter((name) => !LIST.includes(name) && (name !== 'active' || 'default' in properties.active))
    // A field that may only be null is there to be refused.
    .filter((name) => properties[name].type !== 'null')
    .map((name) => `\`${wireNames[name] ?? name}${required.includes(name) ? '' : '?'}\``);
  return [...own, ...(names.includes('sorting') ? ['list parameters'] : [])].join(', ');
}

function row(contract) {
  const { name, kind, access, summary } = contract;
  return `| \`${name}\` | ${kind} | ${access.class}${access.alsoAccessAdmin ? ', access-admin' : ''} | ${fieldsOf(contract)} | ${summary} |`;
}

test('docs/operations.md lists the contracts as they are (vitest -u rewrites it)', async () => {
  const rows = handlers
    .map(({ contract }) => contract)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
    .map(row);
  const page = [
    '# Operations\n',
    'This page is generated from the contracts. [The HTTP API](api.md) explains how to call an operation, and the access classes.\n',
    '| Operation | Kind | Access | `data` | Does |\n|---|---|---|---|---|',
    ...rows,
  ];
  await expect(`${page.join('\n')}\n`).toMatchFileSnapshot('../../../docs/operations.md');
});
