import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fillParameters, readParameters } from './path-template';

test.each([
  ['/a/{id}', '/a/7', ['7']],
  ['/a/{id}/b', '/a//b', ['']],
  ['/a/{name}.{type}', '/a/my%20file.json', ['my file', 'json']],
  ['/a/{id}', '/a/100%', ['100%']],
  ['/a', '/a', []],
  ['/a/{name}.json', '/a/x.xml', undefined],
  ['/a/{id}', '/b/7', undefined],
  ['/a/{id}', '/a/7/notes', undefined],
])('%s reads %s', (template, path, values) => {
  expect(readParameters(template, path)?.map(({ value }) => value)).toEqual(values);
});

test('whatever is typed for a parameter is read back', () => {
  const template = '/a/{x}/v{y}.json';
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.string(), (x, y) => {
      const parameters = [
        { name: 'x', value: x },
        { name: 'y', value: y },
      ];
      expect(readParameters(template, fillParameters(template, parameters))).toEqual(parameters);
    }),
  );
});
