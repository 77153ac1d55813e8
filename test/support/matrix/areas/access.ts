import { accessItems } from '@/lib/contracts/access/items';
import { rule } from '@/test/support/matrix/rule';

const actionOf = ({ name }) => name.split('/')[1];

const newItem = {
  permission: (name) => ({ name }),
  role: (name) => ({ name }),
  policy: (name) => ({ name, effect: 'deny', actions: [name] }),
  resourceRule: (name) => ({ resourceType: name }),
  subject: (name) => ({ type: 'user', id: name }),
  resource: (name) => ({ type: 'tool', id: name }),
};

const change = {
  resourceRule: { active: false },
  subject: { properties: [{ name: 'floor', json: '2' }] },
  resource: { properties: [{ name: 'floor', json: '2' }] },
};

const family = (Name) => `get${Name} getFresh${Name} create${Name} update${Name} delete${Name}`;
const families = 'AccessPermission AccessRole AccessPolicy ResourceRule DirectorySubject DirectoryResource'.split(' ');

export const table = [
  rule(['access-admin'], `${families.map(family).join(' ')} getAccessDocument testAccess exportAccess importAccess`),
];

function itemSamples([kind, { list, read, create, update, remove }]) {
  const current = ({ accessItemIds }) => ({ itemId: accessItemIds[kind], aggregateVersion: 1 });
  return [
    [list, () => ({})],
    [read, current],
    [create, () => newItem[kind]('new')],
    [update, (rows) => ({ ...current(rows), ...(change[kind] ?? { description: 'Changed' }) })],
    [remove, current],
  ].map(([contract, sample]) => [actionOf(contract), sample]);
}

export const samples = {
  ...Object.fromEntries(Object.entries(accessItems).flatMap(itemSamples)),
  getAccessDocument: () => ({}),
  testAccess: () => ({ check: { subject: { id: 'someone' }, action: 'read', resource: { type: 'tool' } } }),
  exportAccess: () => ({}),
  importAccess: () => ({ file: { name: 'policies.yaml', content: 'permissions: [{ name: new }]' }, mode: 'merge' }),
};

export async function seed({ tenant, tag }) {
  const accessItemIds = {};
  for (const [kind, { create }] of Object.entries(accessItems)) {
    accessItemIds[kind] = (await tenant.call(create, newItem[kind](`${tag}-item`))).itemId;
  }
  return { accessItemIds };
}
