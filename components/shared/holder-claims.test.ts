import { expect, test } from 'vitest';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { compileDimensions } from '@/lib/policy/endpoint/claims';
import { holderClaims } from './holder-claims';

const holdersOf = (...texts) => texts.map((text) => ({ dimension: text.split(':')[0], name: text.split(':')[1] }));
const mapping = (claims) => Object.entries(claims).map(([dimension, claim]) => ({ dimension, claims: [claim, 'other'] }));

test.each([
  { held: ['role:teller', 'role:manager', 'user:u1'], mapped: {}, claims: { role: 'teller manager', uid: 'u1' } },
  { held: ['group:front office', 'position:[lead'], mapped: {}, claims: { grp: ['front office'], pos: ['[lead'] } },
  { held: ['attribute:city^=^New York'], mapped: {}, claims: { att: { city: 'New York' } } },
  { held: ['attribute:a^=^1', 'attribute:a^=^2'], mapped: {}, claims: { att: ['a^=^1', 'a^=^2'] } },
  { held: ['tenant:acme', 'constructor:x'], mapped: {}, claims: { tenant: 'acme', constructor: 'x' } },
  {
    held: ['role:teller', 'group:east'],
    mapped: { role: 'realm/roles', group: 'realm/groups' },
    claims: { realm: { roles: ['teller'], groups: ['east'] } },
  },
  { held: ['role:a', 'group:b'], mapped: { role: 'all', group: 'all' }, claims: { all: ['a', 'b'] } },
  { held: ['role:a'], mapped: { role: 'https://acme.test/roles' }, claims: { 'https://acme.test/roles': ['a'] } },
  { held: ['role:a'], mapped: { role: '__proto__/roles' }, claims: JSON.parse('{"__proto__":{"roles":["a"]}}') },
])('$held under $mapped is what the runtime reads back', ({ held, mapped, claims }) => {
  const claimMappings = mapping(mapped);
  const holders = holdersOf(...held);
  const built = holderClaims(holders, { ...defaultConfig(), claimMappings });
  expect(JSON.stringify(built)).toBe(JSON.stringify(claims));
  for (const { dimension, name } of holders) expect(compileDimensions(claimMappings)(dimension)(built)).toContain(name);
});
