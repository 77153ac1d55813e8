import { join, resolve } from 'node:path';
import { type ServerOptions, startServer } from '@/lib/server/start';

export async function serve(options: Omit<ServerOptions, 'dataDir'> & { dataDir?: string }): Promise<void> {
  const dataDir = resolve(options.dataDir ?? join('.lightkeeper', options.demo ? 'demo' : 'data'));
  const { origin, setupLink, stop } = await startServer({ ...options, dataDir });

  // Ctrl-C under npm arrives twice, and the second must not cut the first one's shutdown short.
  const interrupted = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  interrupted.then(stop).then(() => process.exit(0));

  console.log(`Lightkeeper${options.demo ? ' (demo)' : ''} is ready at ${origin}`);
  if (options.demo) console.log(`Tokens for curl are in ${join(dataDir, 'demo-tokens.json')}`);
  if (setupLink) console.log(`Create the first admin with this one-time link: ${setupLink}`);
}
