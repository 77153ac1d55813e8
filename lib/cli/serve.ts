import { join, resolve } from 'node:path';
import { type ServerOptions, startServer } from '@/lib/server/start';
import { stopOnSignal } from './signals';

export async function serve(options: Omit<ServerOptions, 'dataDir'> & { dataDir?: string }): Promise<void> {
  const dataDir = resolve(options.dataDir ?? join('.lightkeeper', options.demo ? 'demo' : 'data'));
  const { origin, setupLink, portal, stop } = await startServer({ ...options, dataDir });
  const sample = options.demo ? (await import('./demo-gateway')).startDemoGateway(portal, origin) : undefined;
  stopOnSignal(async () => {
    await (await sample)?.close();
    await stop();
  });
  const sampleLines = (await sample)?.lines ?? [];

  console.log(`Lightkeeper${options.demo ? ' (demo)' : ''} is ready at ${origin}`);
  if (options.demo) console.log(`Tokens for curl are in ${join(dataDir, 'demo-tokens.json')}`);
  if (setupLink) console.log(`Create the first admin with this one-time link: ${setupLink}`);
  for (const line of sampleLines) console.log(line);
}
