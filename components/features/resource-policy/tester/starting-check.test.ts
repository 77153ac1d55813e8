import { expect, test } from 'vitest';
import { readAccess } from '@/lib/policy/resource/read';
import { checkOfForm } from './check-form';
import { startingCheck } from './starting-check';

const { access } = readAccess({
  permissions: [
    { name: 'tools.export', resource_type: 'tool', action: 'export', active: false },
    { name: 'tools.read', resource_type: 'tool', action: 'read' },
  ],
  policies: [
    { name: 'tagged', effect: 'deny', conditions: ['subject.has_tag("day")'] },
    { name: 'never-now', effect: 'deny', conditions: [`context.weekday == ${(new Date().getUTCDay() + 3) % 7}`] },
  ],
  subjects: [{ id: 'a' }, { id: 'b', tags: ['day'] }],
});
const [tagged, later] = access.policies.map((policy) => checkOfForm(startingCheck(access, policy)));

test('a policy starts with a subject that it holds for, an action that is switched on, and no time', () => {
  expect(tagged).toEqual({ subject: { type: 'user', id: 'b' }, action: 'read', resource: { type: 'tool' } });
});

test('a policy that reads the clock starts at a time when it holds', () => {
  expect(access.policies[1].conditions).toEqual([`context.weekday == ${new Date(later.context.time).getUTCDay()}`]);
});
