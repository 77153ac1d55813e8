import { expect, test } from 'vitest';
import { decodeCsv } from './decode';
import { readMembers } from './members';

const known = (kind) => new Set({ role: ['a|b'], attribute: ['region'] }[kind]);
const read = (text) => readMembers(text, known);
const brief = (text) =>
  read(text).lines.map(({ email, memberships }) =>
    [email, ...memberships.map(({ kind, name, value }) => `${kind}:${name}${value && `=${value}`}`)].join(' '),
  );
const problems = (text) =>
  read(text).lines.flatMap(({ line, problems }) =>
    problems.map(({ column, message }) => `${line}${column} ${message}`),
  );

test.each([
  ['commas', 'email,roles,region\nann@x.test,"teller,clerk",007\n'],
  ['semicolons', 'email;roles;region\r\nann@x.test;teller, clerk;007\r\n'],
  ['tabs and old Mac line ends', 'desk\temail\tgroups\troles\tregion\r\tann@x.test\t\t"teller;clerk"\t007'],
  ['a sep line', '\ufeffsep=:\nemail:roles:region\nann@x.test:teller|clerk:007'],
  ['a title and empty rows', 'Email;;\nStaff, "May;;\n;;\nemail;roles;region\n\nann@x.test;teller,clerk;007\n;;\n'],
  ['other headings', 'Name,"E-mail\nAddress *",Role 1,ROLE(S),Region\nAnn "A" Lee,ann@x.test,teller,clerk,007'],
  ['a login for an email', 'User,roleId,attribute: region\nAnn Lee <ann@x.test>,"teller\nclerk",007'],
  ['apostrophes and padding', "email, roles, region,,\n'ann@x.test\u00a0, \"'teller, clerk\" ,'007,,"],
  ['text kept by a formula', 'email,roles,region\nmailto:ann@x.test,"[""teller"", ""clerk""]","=""007"""'],
  ['pairs', 'email,roles,attributes\nann@x.test,teller;clerk,region = 007\nemail,roles,attributes'],
])('reads a sheet with %s', (_, text) => {
  expect(brief(text)).toEqual(['ann@x.test role:teller role:clerk attribute:region=007']);
});

test('parts names neither at a space nor inside a known name, and keeps a comma in a value', () => {
  expect(brief('email,roles,groups,attributes\na@x.test,a|b,Branch Manager,"city=Paris, TX, tier=gold"')).toEqual([
    'a@x.test role:a|b group:Branch Manager attribute:city=Paris, TX attribute:tier=gold',
  ]);
});

test('says what it leaves out', () => {
  expect(read('Staff\nemail,Portal roles,grups,Desk\na@x.test,admin,east,4').notes).toEqual([
    'Left out, as above the header: line 1.',
    'Column B, "Portal roles", is left out. No column can give a portal role.',
    'Column C, "grups", is left out. Did you mean "groups"?',
    'Column D, "Desk", is left out. To read it as an attribute, head it "attribute:desk".',
  ]);
});

test('places a damaged cell by the line of the file', () => {
  const text =
    'Staff\n\nemail,roles,region,\na@x.test,"x\ny",#N/A\n\nb@x.test,x,1.23E+11\nc@x.test,x,y,z\nd@x.test,caf\ufffd';
  expect(problems(text)).toEqual([
    expect.stringMatching(/^4C #N\/A is a spreadsheet's error/),
    expect.stringMatching(/^7C A spreadsheet has rounded/),
    expect.stringMatching(/^8D This cell is past the last heading/),
    expect.stringMatching(/^9B A character here was lost/),
  ]);
});

test.each([
  ['', 'The file is empty.'],
  ['a@x.test,teller', 'No header was found.'],
  ['email,roles\n,\n', 'no row below the header on line 1'],
  ['email,mail\na@x.test,b@x.test', 'columns A and B are both headed as the email'],
  ['email,name\na@x.test,Ann\nb@x.test,"Bob\nc@x.test,Cy', 'Line 3: a quote is opened'],
  ['email,name\nb@x.test,"Bob\nc@x.test,"Cy"', 'Line 2: a quote is opened'],
  [`email\n${'a@x.test\n'.repeat(10_001)}`, 'limit of 10,000 rows'],
  [`email${'\n'.repeat(50_000)}a@x.test`, 'limit of 50,000 lines'],
])('refuses a file that cannot be read whole (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

test('reads UTF-16, and a code page only when it is named', () => {
  expect(decodeCsv(Buffer.from('\ufeffemail\tZoë', 'utf16le'))).toBe('email\tZoë');
  const legacy = Uint8Array.of(0x61, 0x0a, 0x8a, 0xe8);
  expect(() => decodeCsv(legacy)).toThrow('Line 2 is not UTF-8');
  expect(decodeCsv(legacy, 'windows-1252')).toBe('a\nŠè');
  expect(decodeCsv(legacy, 'windows-1250')).toBe('a\nŠč');
  expect(decodeCsv(Buffer.from('Zoë'), 'windows-1252')).toBe('Zoë');
  expect(() => decodeCsv(Buffer.from('PK\x03\x04'))).toThrow('workbook');
});
