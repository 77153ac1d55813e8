import { afterEach, expect, test, vi } from 'vitest';
import { createChanges, MAX_AGE_MS } from './changes';

afterEach(() => vi.useRealTimers());

test('a value in use is renewed without a wait, and a renewal never hides a later command', async () => {
  vi.useFakeTimers({ toFake: ['performance', 'setTimeout'] });
  const changes = createChanges();
  let stored = 'first';
  const read = changes.cached(() => {
    const seen = stored;
    return new Promise((resolve) => setTimeout(resolve, 100, seen));
  });
  const after = async (ms, value) => vi.advanceTimersByTimeAsync(ms).then(() => value);

  expect(await after(0.6 * MAX_AGE_MS, read('key'))).toBe('first');
  stored = 'second';
  expect(await read('key')).toBe('first');
  await after(0.6 * MAX_AGE_MS);
  expect(await read('key')).toBe('second');

  await after(50);
  stored = 'third';
  changes.announce('host');
  expect(await after(200, read('key'))).toBe('third');
  expect(await read('key')).toBe('third');
});
