import { once } from 'node:events';
import { vi } from 'vitest';
import { startLightkeeper } from './cli';

export const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 25 });

/** Runs `serve` or `gateway` on a free port until the test ends, and waits until it has printed `last`. */
export async function listening(args, options = {}, last = 'is ready at') {
  const child = startLightkeeper([...args, '--port', '0'], options);
  const output = { stdout: '', stderr: '' };
  const exited = once(child, 'close').then(([code]) => code);
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  await new Promise((resolve, reject) => {
    child.stdout.on('data', (chunk) => {
      output.stdout += chunk;
      if (output.stdout.includes(last)) resolve(undefined);
    });
    exited.then(() => reject(new Error(`It stopped. ${output.stderr}`)));
  });
  const [, origin] = /is ready at (\S+)/.exec(output.stdout);
  return { origin, output, stop: (signal = 'SIGTERM') => child.kill(signal) && exited };
}
