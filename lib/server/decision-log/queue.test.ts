import { expect, test } from 'vitest';
import { createQueue } from './queue';

const row = 'x'.repeat(60);

test('a host that fills its share leaves room for the others, and room returns with the database', async () => {
  let isUp = false;
  const written = [];
  const queue = createQueue(async (hostId, rows) => {
    if (!isUp) throw new Error('away');
    written.push([hostId, rows.length]);
  }, 2000);
  expect(queue.add('loud', Array(11).fill(row))).toBe(false);
  expect(queue.add('loud', Array(10).fill(row))).toBe(true);
  expect([queue.add('loud', [row]), queue.add('quiet', [row])]).toEqual([false, true]);
  await expect(queue.flush('loud')).rejects.toMatchObject({ body: { statusCode: 503 } });
  isUp = true;
  await queue.flush();
  expect(written.sort()).toEqual([
    ['loud', 10],
    ['quiet', 1],
  ]);
  expect(queue.add('loud', [row])).toBe(true);
  await queue.close();
  expect([written.length, queue.add('loud', [row])]).toEqual([3, false]);
});

test('a flush ends though rows keep coming, and a failing host holds up no other', async () => {
  let count = 0;
  const queue = createQueue(async (hostId) => {
    if (hostId === 'broken') throw new Error('no');
    if (++count < 50) queue.add(hostId, [row]);
  });
  queue.add('broken', [row]);
  queue.add('busy', [row]);
  await queue.flush('busy');
  expect(count).toBe(1);
  await queue.close();
});
