// The scenarios of the AuthZEN working group's public suites, as ordinary policies.

const allow = (name, type, actions, ...conditions) => ({
  name,
  effect: 'allow',
  resource_types: [type],
  actions,
  conditions,
});

const todoUser = (mark, email, ...roles) => ({
  id: `CiRmZD${mark}2MTRkMy1jMzlhLTQ3ODEtYjdiZC04Yjk2ZjVhNTEwMGQSBWxvY2Fs`,
  email,
  roles,
});

export const todoScenario = {
  roles: [
    { name: 'viewer' },
    { name: 'editor', inherits: 'viewer', permissions: ['todos.can_create_todo'] },
    { name: 'admin', inherits: 'editor', permissions: ['todos.can_delete_todo'] },
    { name: 'evil_genius', inherits: 'editor', permissions: ['todos.can_update_todo'] },
  ],
  policies: [
    allow('see-people', 'user', ['can_read_user']),
    allow('see-todos', 'todo', ['can_read_todos']),
    allow(
      'own-todos',
      'todo',
      ['can_update_todo', 'can_delete_todo'],
      '"editor" IN subject.roles',
      'resource.ownerID == subject.email',
    ),
  ],
  subjects: [
    todoUser('A', 'rick@the-citadel.com', 'admin', 'evil_genius'),
    todoUser('E', 'morty@the-citadel.com', 'editor'),
    todoUser('I', 'summer@the-smiths.com', 'editor'),
    todoUser('M', 'beth@the-smiths.com', 'viewer'),
    todoUser('Q', 'jerry@the-smiths.com', 'viewer'),
  ],
};

const staff = [
  ['alice', 'manager', 'Sales'],
  ['bob', 'employee', 'Legal'],
  ['carol', 'contractor', 'Legal'],
  ['dan', 'manager', 'Finance'],
  ['erin', 'employee', 'Finance'],
  ['felix', 'contractor', 'Accounting'],
];

const filed = {
  Legal: [101, 102, 103, 105, 108, 112, 116, 117, 119],
  Accounting: [104, 106, 109, 111, 114, 118, 120],
  Sales: [107, 110, 113],
  Finance: [115],
};

const sameDepartment = 'resource.department == subject.department';

export const searchScenario = {
  roles: [{ name: 'manager', permissions: ['records.view'] }, { name: 'employee' }, { name: 'contractor' }],
  policies: [
    allow('own-records', 'record', ['view', 'edit', 'delete'], 'resource.owner == subject.id'),
    allow('department-views', 'record', ['view'], sameDepartment),
    allow('manager-edits', 'record', ['edit'], sameDepartment, '"manager" IN subject.roles'),
  ],
  subjects: staff.map(([id, role, department]) => ({ id, roles: [role], department })),
  // The staff own the records in turn.
  resources: Object.entries(filed).flatMap(([department, ids]) =>
    ids.map((id) => ({ type: 'record', id: String(id), department, owner: staff[(id - 101) % staff.length][0] })),
  ),
};
