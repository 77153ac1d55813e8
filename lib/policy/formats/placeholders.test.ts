import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { fillPlaceholders } from './placeholders';

const fill = (text, values?) => {
  const { source, findings } = fillPlaceholders({ config: { x: text } }, values);
  return findings.length > 0 ? findings : source.config.x;
};

test.each([
  ['${a:false}', {}, false],
  ['${a:false}', { a: true }, true],
  ['${a:true}', { a: false }, false],
  ['${a:true}', { a: null }, true],
  ['${a:}', {}, null],
  ['${a:[/ping, /docs]}', {}, ['/ping', '/docs']],
  ['${a:{"k": {"text": "}"}}}', {}, { k: { text: '}' } }],
  ['${a:urn:x:y}', {}, 'urn:x:y'],
  ['${a:${b:inner}}', {}, 'inner'],
  ['${a.b.c}', { a: { 'b.c': [1] } }, [1]],
  ['${a}', { a: ['${b}'], b: 'x' }, ['x']],
  ['${a:x} ${b}', { b: 2 }, 'x 2'],
  ['role == ${a:"clerk"}', {}, 'role == "clerk"'],
  ['${constructor:none}', {}, 'none'],
  ['$prefix and ${never closed', {}, '$prefix and ${never closed'],
])('%s with %j', (text, values, expected) => {
  expect(fill(text, values)).toEqual(expected);
});

test.each([
  ['${a}', {}, 'unfilled-placeholder'],
  ['${a:?set it}', {}, 'unfilled-placeholder'],
  ['x ${a}', { a: ['hunter2'] }, 'unfilled-placeholder'],
  ['${a}', { a: '${b}', b: '${a}${a}' }, 'placeholder-loop'],
  ['${a}'.repeat(30), { a: 'x'.repeat(1_000_000) }, 'file-too-large'],
  ['CRYPT:hunter2', {}, 'encrypted-value'],
  ['x ${a}', { a: 'CRYPT:hunter2' }, 'encrypted-value'],
])('refuses %s', (text, values, code) => {
  expect(fill(text, values)).toMatchObject([{ severity: 'error', code, path: ['config', 'x'] }]);
  expect(JSON.stringify(fill(text, values))).not.toContain('hunter2');
});

test('never reads the environment', () => {
  vi.stubEnv('ROLE', 'admin');
  expect(fill('${ROLE:clerk}')).toBe('clerk');
  vi.unstubAllEnvs();
});

test('leaves keys and its input alone, and keeps a role as typed', () => {
  const rules = (roles) => ({ endpointRules: { '/${a:b}@get': { permission: { roles } } } });
  const source = { rules: rules('${roles:[007, 1e3]}') };
  expect(fillPlaceholders(source).source.rules).toEqual(rules(['007', '1e3']));
  expect(source.rules).toEqual(rules('${roles:[007, 1e3]}'));
});

test('a source that holds itself is refused', () => {
  const config = {};
  Object.assign(config, { a: config, b: config });
  expect(fillPlaceholders({ config }).findings).toMatchObject([{ code: 'nesting-too-deep' }]);
});

test('no text makes it throw', () => {
  const text = fc.string({ unit: fc.constantFrom('${', '}', '{', ':', 'a', 'b', '"', '[', ']', '\\') });
  fc.assert(
    fc.property(text, text, (given, a) => {
      expect(fillPlaceholders({ config: { given } }, { a }).source.config).toHaveProperty('given');
    }),
    { numRuns: 1000 },
  );
});
