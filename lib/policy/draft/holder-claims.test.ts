import { expect, test } from 'vitest';
import { compileDocument } from '@/lib/policy/compile';
import { defaultConfig } from '@/lib/policy/document/defaults';
import { standardRules } from '@/lib/policy/document/standard-rules';
import { holderClaims } from './holder-claims';

const holdersOf = (...texts) => texts.map((text) => ({ dimension: text.split(':')[0], name: text.split(':')[1] }));
const mapping = (claims) =>
  Object.entries(claims).map(([dimension, claim]) => ({ dimension, claims: [claim, 'other'] }));

function isHeld(holder, claims, config) {
  const rows = [{ ...holder, conditions: 'all' }];
  const entry = { key: '/a@get', requestRules: [], responseRules: [standardRules.rows.ruleId], grants: {}, rows };
  const policy = compileDocument({ config, rules: [standardRules.rows], endpoints: [entry] });
  return (
    policy.filterResponse({ method: 'GET', path: '/a', claims }, { status: 200, bodyText: '[{}]' }).bodyText === '[{}]'
  );
}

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
  const config = { ...defaultConfig(), defaultDeny: false, claimMappings: mapping(mapped) };
  const holders = holdersOf(...held);
  const built = holderClaims(holders, config);
  expect(JSON.stringify(built)).toBe(JSON.stringify(claims));
  for (const holder of holders)
    expect([isHeld(holder, built, config), isHeld(holder, {}, config)]).toEqual([true, false]);
});
