import { expect, test } from 'vitest';
import { compileAccess } from './compile';
import { readAccess } from './read';
import { createSearches } from './searches';

const { access } = readAccess({
  permissions: [{ name: 'library.open', resource_type: 'doc', action: 'read' }],
  roles: [
    { name: 'reader', permissions: ['library.open', '*.print', 'notes.pin'] },
    { name: 'admin', permissions: ['*'] },
  ],
  policies: [{ name: 'own', effect: 'allow', actions: ['edit'], conditions: ['resource.owner == subject.id'] }],
  subjects: [{ id: 'kim', roles: ['reader'] }, { id: 'lee' }, { id: 'cron', type: 'service', roles: ['admin'] }],
  resources: ['kim', 'lee'].map((owner, index) => ({ id: index, type: 'doc', owner })),
});
const { search } = createSearches(access, compileAccess(access));
const user = (id) => ({ type: 'user', id });
const doc = (id) => ({ type: 'doc', id });

test.each([
  [{ for: 'subject', subject: user('ignored'), action: 'edit', resource: doc('1') }, [user('lee')]],
  [{ for: 'subject', subject: { type: 'user', roles: ['admin'] }, action: 'read', resource: doc('1') }, [user('kim')]],
  [{ for: 'resource', subject: user('kim'), action: 'read', resource: { type: 'doc' } }, [doc('0'), doc('1')]],
  [{ for: 'resource', subject: user('kim'), action: 'read', resource: { type: 'constructor' } }, []],
  [
    { for: 'action', subject: user('kim'), resource: doc('0') },
    [{ name: 'read' }, { name: 'print' }, { name: 'edit' }],
  ],
  [{ for: 'action', subject: user('lee'), resource: doc('0') }, []],
])('%j finds %j', (query, found) => expect(search(query)).toEqual(found));
