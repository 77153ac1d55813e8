import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { cases, expectOutcome } from '@/test/support/cases';
import { folderWith, lightkeeper, policyFolder, startLightkeeper } from '@/test/support/cli';

const request = (role, method = 'GET', path = '/orders') => JSON.stringify({ method, path, claims: { role } });
const allowed = `{"request":${request('geschäftsführer', 'DELETE', '/orders/7')}}`;
const denied = `{"request":${request('guest')}}`;

function evaluate(input, args = [policyFolder]) {
  const run = lightkeeper(['eval', ...args], { input });
  return {
    ...run,
    outcomes: run.stdout
      .trimEnd()
      .split('\n')
      .map((line) => parseJson(line)),
  };
}

test('every conformance case gets its answer', () => {
  const { status, outcomes } = evaluate(cases.map((item) => stringifyJson(item)).join('\n'), []);
  expect(status).toBe(0);
  expect(outcomes).toHaveLength(287);
  for (const [index, item] of cases.entries()) expectOutcome(outcomes[index], item);
});

test('filters a body and keeps its numbers exact', () => {
  const body = '[{"id":9007199254740993,"region":"north","margin":1},{"id":2,"region":"south"}]';
  const { stdout } = evaluate(`{"request":${request('clerk')},"response":{"status":200,"body":${body}}}`);
  expect(stdout).toContain('"body":[{"id":9007199254740993,"region":"north"}]');
});

test.each([
  ['a mark, CRLF and blank lines', (lines) => `\ufeff${lines.join('\r\n\r\n')}\r\n`],
  ['UTF-16LE', (lines) => Buffer.from(`\ufeff${lines.join('\r\n')}`, 'utf16le')],
  ['UTF-16BE with no mark', (lines) => Buffer.from(lines.join('\n'), 'utf16le').swap16()],
])('reads %s', (_, save) => {
  expect(evaluate(save([allowed, denied]))).toMatchObject({
    status: 0,
    outcomes: [{ allowed: true }, { allowed: false }],
  });
});

test('a bad line is named and the run goes on', () => {
  const bad = [
    ['{"request":', 'Line 1, column 12'],
    ['{"request":{"method":"GET"}}', 'Line 2: "request.path" is missing.'],
    ['{"request":{"method":"GET","path":"/","claim":{}}}', 'Did you mean "claims"?'],
    [`{"request":${request('clerk')},"response":{"status":"200"}}`, '"response.status" must be'],
    ['{"tools":[{}]}', '"tools[0].name" is missing.'],
    ['null', 'must be a JSON object'],
    [allowed, 'not valid UTF-8'],
  ];
  const { status, outcomes } = evaluate(Buffer.from([...bad.map(([line]) => line), denied].join('\n'), 'latin1'));
  expect(status).toBe(1);
  expect(outcomes).toMatchObject([
    ...bad.map(([, cause], index) => ({ line: index + 1, error: expect.stringContaining(cause) })),
    { allowed: false },
  ]);
});

test('with no policy a question is an error, not a verdict', () => {
  expect(evaluate(denied, [])).toMatchObject({
    status: 1,
    outcomes: [{ error: expect.stringContaining('no policy') }],
  });
});

test('broken files give a load error to each question that has no policy of its own', () => {
  const own = `{"config":{"defaultDeny":false},"request":${request('guest')}}`;
  expect(evaluate(`${denied}\n${own}`, [folderWith({ 'rule.yml': 'ruleBodies: [' })])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('rule.yml:1'),
    outcomes: [{ loadError: true, findings: [{ code: 'bad-yaml' }] }, { allowed: true }],
  });
});

test('--trace adds the steps', () => {
  expect(evaluate(allowed, [policyFolder, '--trace']).outcomes[0].trace).toContainEqual(
    expect.objectContaining({ step: 'match' }),
  );
});

test('answers each line as it arrives', async () => {
  const child = startLightkeeper(['eval', policyFolder]);
  const answers = createInterface(child.stdout)[Symbol.asyncIterator]();
  for (const [line, verdict] of [
    [allowed, true],
    [denied, false],
  ]) {
    child.stdin.write(`${line}\n`);
    expect(JSON.parse((await answers.next()).value).allowed).toBe(verdict);
  }
  child.stdin.end();
  expect(await once(child, 'close')).toEqual([0, null]);
});

test('a large output arrives whole', () => {
  const body = Array.from({ length: 50_000 }, (_, id) => ({ id, region: 'north', note: '店長' }));
  const { outcomes } = evaluate(`{"request":${request('clerk')},"response":${JSON.stringify({ status: 200, body })}}`);
  expect(outcomes[0].body).toEqual(body);
});

test('is quiet when its reader leaves', async () => {
  const child = startLightkeeper(['eval', policyFolder]);
  child.stdin.on('error', () => undefined).end(`${denied}\n`.repeat(50_000));
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});
