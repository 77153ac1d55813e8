import { describe, expect, test } from 'vitest';
import { ask } from '@/lib/policy/ask';
import { compileDocument } from '@/lib/policy/compile';
import { readDocument } from '@/lib/policy/document/read';
import { assemble } from '@/lib/policy/draft/assemble';
import { rowExpressionRule, where } from '@/test/support/policies';
import { byRole, grantedTo } from '@/test/support/shop';
import { impactOf } from '.';

const filter = (name) => ({ ruleType: 'res-fil', actions: [{ actionClassName: `Response${name}FilterAction` }] });
const bodies = { byRole, rows: filter('Row'), cols: filter('Column') };

const policy = (endpointRules, config = {}, more = {}) =>
  readDocument({ config, rules: { ruleBodies: { ...bodies, ...more }, endpointRules } }).document;
const accounts = (roles, config?) => policy({ '/accounts@get': grantedTo(roles) }, config);
const filtered = (row, col = '!margin') => ({
  'req-acc': ['byRole'],
  'res-fil': ['rows', 'cols'],
  permission: { roles: 'viewer', row: { role: { viewer: row } }, col: { role: { viewer: col } } },
});
const offers = (row, col?) => policy({ '/offers@get': filtered(row, col) });
const below = (limit) => where('priority', '<', limit);
const isOpen = where('state', '=', 'open');

const claim = (name) => `auditInfo.subject_claims.ClaimsMap.${name}`;
const sharing = (expression) =>
  policy(
    { '/a@get': grantedTo('teller', 'desk'), '/b@post': grantedTo('teller', 'desk'), '/c@get': grantedTo('teller') },
    {},
    { desk: { ...byRole, expression } },
  );

/** The lines as `effect: text`. Each certain line about an endpoint must come with an example that the runtime bears out. */
function said(before, after, options?) {
  const lines = impactOf(before, after, options);
  for (const { example, text } of lines.filter(({ endpoint, uncertain }) => endpoint && !uncertain)) {
    expect(example, text).toBeDefined();
    const [was, now] = [before, after].map((document) => ask(compileDocument(document), example));
    expect([now.allowed, now.body, now.bodyText], text).not.toEqual([was.allowed, was.body, was.bodyText]);
  }
  return lines.map(({ effect, text }) => `${effect}: ${text}`);
}

describe('grants', () => {
  test('a gain comes before a loss, and each names its holder', () => {
    const pair = [accounts('auditor clerk'), accounts('clerk teller')];
    expect(said(...pair)).toEqual(['widens: teller gains GET /accounts.', 'narrows: auditor loses GET /accounts.']);
    expect(impactOf(...pair)[0]).toMatchObject({
      endpoint: '/accounts@get',
      holder: { dimension: 'role', name: 'teller' },
      example: { request: { method: 'GET', path: '/accounts' } },
    });
  });

  test('a gain says what is still held back', () => {
    expect(said(policy({}), offers(below(50)))).toMatchInlineSnapshot(`
      [
        "widens: viewer gains GET /offers, with rows where priority is below 50, and every column but margin.",
      ]
    `);
  });

  test('a grant reaches the roles that inherit it', () => {
    const library = new Map(accounts('').rules.map((rule) => [rule.ruleId, rule]));
    const withHeirs = ({ config, endpoints }) =>
      assemble(
        { config, endpoints: endpoints.map((entry) => ({ entry, listed: true })) },
        library,
        new Map([['manager', ['teller']]]),
      );
    expect(said(withHeirs(accounts('clerk')), withHeirs(accounts('clerk teller'))).sort()).toEqual([
      'widens: manager gains GET /accounts.',
      'widens: teller gains GET /accounts.',
    ]);
  });

  test('a lost grant changes nothing where another rule lets everybody in', () => {
    const entry = (roles) =>
      policy(
        { '/a@get': { 'req-acc': ['byRole', 'anyone'], permission: { roles } } },
        {},
        { anyone: { ruleType: 'req-acc', expression: 'true' } },
      );
    expect(said(entry('clerk'), entry(''))).toEqual([]);
  });

  test('a first policy, and an endpoint that nobody is granted', () => {
    const first = policy({ '/a@get': grantedTo('teller'), '/b@get': grantedTo('') });
    expect(impactOf(undefined, first, { examples: false })).toEqual([
      {
        effect: 'widens',
        text: 'teller gains GET /a.',
        endpoint: '/a@get',
        holder: { dimension: 'role', name: 'teller' },
      },
      { effect: 'none', text: 'The API version is new.' },
      { effect: 'none', text: "1 endpoint is added, which changes nobody's access." },
    ]);
  });
});

describe('rows and columns', () => {
  const rows = 'The rows of GET /offers for viewer';
  test.each([
    [below(50), below(80), `widens: ${rows} widen from priority below 50 to below 80.`],
    [below(80), below(50), `narrows: ${rows} narrow from priority below 80 to below 50.`],
    [below(50), where('priority', '<=', 50), `widens: ${rows} widen from priority below 50 to at most 50.`],
    [below(50), 'all', `widens: ${rows} widen from priority below 50 to every row.`],
    [
      [...below(50), ...isOpen],
      below(50),
      `widens: ${rows} widen from priority below 50 and state is "open" to priority below 50.`,
    ],
    [
      below(50),
      isOpen,
      `changes: ${rows} change from priority below 50 to state is "open". Some rows are gained and some lost.`,
    ],
  ])('%j to %j', (before, after, line) => {
    expect(said(offers(before), offers(after))).toEqual([line]);
  });

  test.each([
    ['!margin,cost', '!cost', 'widens: viewer now also sees margin in GET /offers.'],
    ['id,title', 'id,title,margin', 'widens: viewer now also sees margin in GET /offers.'],
    ['id,margin', 'id', 'narrows: viewer no longer sees margin in GET /offers.'],
    ['!/buyer', '!/buyer/phone', 'widens: viewer now also sees the rest of buyer in GET /offers.'],
    ['id', '!margin', 'widens: viewer now also sees every column that no list names in GET /offers.'],
  ])('columns %s to %s', (before, after, line) => {
    expect(said(offers('all', before), offers('all', after))).toEqual([line]);
  });

  test('a schema names the columns that no list does', () => {
    const columns = ['id', 'title', 'margin'].map((name) => ({ name, type: 'string' }));
    const layoutOf = () => ({ kind: 'list', columns, open: false });
    expect(said(offers('all', 'id'), offers('all', '!margin'), { layoutOf })).toEqual([
      'widens: viewer now also sees title in GET /offers.',
    ]);
  });

  test('taking the filter rules off widens, though the entries stay', () => {
    const bare = policy({ '/offers@get': { ...filtered(below(50)), 'res-fil': [] } });
    expect(said(offers(below(50)), bare)).toMatchInlineSnapshot(`
      [
        "widens: The rows of GET /offers for viewer widen from priority below 50 to every row.",
        "widens: viewer now also sees margin in GET /offers.",
        "widens: A response of GET /offers that is not JSON is no longer withheld.",
      ]
    `);
  });

  test('a row rule in CEL', () => {
    const entry = { ...grantedTo('viewer'), 'res-fil': ['cheap'] };
    const cheap = (text) => policy({ '/offers@get': entry }, {}, { cheap: rowExpressionRule(text) });
    expect(said(cheap('row.price < 10'), cheap('row.price < 20'))).toMatchInlineSnapshot(`
      [
        "widens: Through the rule cheap, GET /offers gives more rows: those where row.price < 20, in place of row.price < 10.",
      ]
    `);
  });
});

test.each([
  ['the order of roles', accounts('clerk teller'), accounts(['teller', 'clerk'])],
  [
    'the order of conditions and columns',
    offers([...below(50), ...isOpen], '!a,b'),
    offers([...isOpen, ...below(50)], '!b,a'),
  ],
  ['a condition that another implies', offers(below(50)), offers([...below(50), ...below(80)])],
  ['the name of a parameter', policy({ '/a/{id}@get': grantedTo('x') }), policy({ '/a/{key}@get': grantedTo('x') })],
  [
    'the spelling of CEL',
    sharing(`${claim('a')} > 1 && ${claim('b')} == "x"`),
    sharing(`('x' == ${claim('b')}) && 1 < ${claim('a')}`),
  ],
])('%s is no change', (_, before, after) => {
  expect(impactOf(before, after)).toEqual([]);
});

describe('an edit shows wherever it lands', () => {
  test('a shared rule', () => {
    expect(said(sharing(`${claim('level')} > 5`), sharing(`${claim('level')} > 2`))).toMatchInlineSnapshot(`
      [
        "widens: Through the rule desk, GET /a is allowed for more requests: those where claims.level > 2, and not claims.level > 5.",
        "widens: Through the rule desk, POST /b is allowed for more requests: those where claims.level > 2, and not claims.level > 5.",
      ]
    `);
  });

  test('a key that falls to its parent', () => {
    const parent = { '/orders@get': grantedTo('clerk') };
    expect(
      said(policy({ ...parent, '/orders/{id}@get': grantedTo('auditor') }), policy(parent)),
    ).toMatchInlineSnapshot(`
      [
        "widens: clerk gains GET /orders/{id}. Its key is gone, so /orders@get decides.",
        "narrows: auditor loses GET /orders/{id}. Its key is gone, so /orders@get decides.",
      ]
    `);
  });

  test('a parent key, on the endpoints that follow it', () => {
    const orders = (roles) => policy({ '/orders@get': grantedTo(roles), '/orders/audit@get': grantedTo('auditor') });
    const knownKeys = ['/orders@get', '/orders/{id}@get', '/orders/audit@get', '/stock@get'];
    expect(said(orders('clerk'), orders('clerk teller'), { knownKeys })).toEqual([
      'widens: teller gains GET /orders.',
      'widens: teller gains GET /orders/{id}. It has no key, so /orders@get decides.',
    ]);
  });

  test('a skip prefix, which ends at a segment', () => {
    const entries = { '/adm/logs@get': grantedTo('ops'), '/admin@get': grantedTo('ops') };
    expect(said(policy(entries), policy(entries, { skipPathPrefixes: ['/adm'] }))).toMatchInlineSnapshot(`
      [
        "widens: Everybody gains requests under /adm that no key names. The skip prefix /adm now applies.",
        "widens: Everybody gains GET /adm/logs. The skip prefix /adm now applies.",
      ]
    `);
  });

  test.each(['/adm@get', '/adm/{page}@get'])('a skip prefix that exempts only a part of %s', (key) => {
    const entries = { [key]: grantedTo('ops') };
    const lines = said(policy(entries), policy(entries, { skipPathPrefixes: ['/adm/help'] }));
    expect(lines.filter((line) => line.includes('GET'))).toEqual([
      `widens: Everybody gains GET ${key.replace('@get', '')} at paths under /adm/help. The skip prefix /adm/help now applies.`,
    ]);
  });

  test('defaultDeny', () => {
    const entries = { '/a@get': grantedTo('ops'), '/b@get': { permission: { roles: 'ops' } } };
    expect(
      said(policy(entries), policy(entries, { defaultDeny: false }), { knownKeys: ['/c@get'] }),
    ).toMatchInlineSnapshot(`
      [
        "widens: Everybody gains GET /b. No access rule applies, and defaultDeny is now off.",
        "widens: Everybody gains requests that no key names. No access rule applies, and defaultDeny is now off.",
        "widens: Everybody gains GET /c. No access rule applies, and defaultDeny is now off.",
      ]
    `);
  });

  test('defaultInclude', () => {
    const entry = filtered(below(50));
    const entries = { '/offers@get': { ...entry, permission: { ...entry.permission, roles: 'viewer guest' } } };
    expect(said(policy(entries), policy(entries, { defaultInclude: true }))).toMatchInlineSnapshot(`
      [
        "widens: The rows of GET /offers for guest widen from no rows to every row.",
      ]
    `);
  });

  test('switching access control off', () => {
    expect(said(accounts('clerk'), accounts('clerk', { enabled: false }))).toMatchInlineSnapshot(`
      [
        "widens: Access control is switched off: every request is allowed and nothing is filtered.",
        "widens: Everybody gains GET /accounts. Access control is off.",
        "widens: Everybody gains requests that no key names. Access control is off.",
      ]
    `);
  });
});

test('free CEL says "may change", in both directions', () => {
  const [before, after] = [7919, 7907].map((rest) => sharing(`size(${claim('sub')}) * 104729 % 15485863 == ${rest}`));
  expect(impactOf(before, after).filter(({ endpoint }) => endpoint === '/a@get')).toMatchInlineSnapshot(`
    [
      {
        "effect": "widens",
        "endpoint": "/a@get",
        "ruleId": "desk",
        "text": "Through the rule desk, GET /a may change: it may be allowed for more requests.",
        "uncertain": true,
      },
      {
        "effect": "narrows",
        "endpoint": "/a@get",
        "ruleId": "desk",
        "text": "Through the rule desk, GET /a may change: it may be allowed for fewer requests.",
        "uncertain": true,
      },
    ]
  `);
});
