import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { type ServerOptions, startServer } from '@/lib/server/start';
import { stopOnSignal } from './signals';
import { placeOf, type StoreOptions } from './store';

export async function serve(options: Omit<ServerOptions, 'place'> & StoreOptions): Promise<void> {
  // Where memory is plentiful, V8 would let the heap grow to four times what is in use before it collects.
  setFlagsFromString('--heap-growing-percent=30');
  const place = placeOf(options);
  const { origin, local, setupLink, portal, stop } = await startServer({ ...options, place });
  const sample = options.demo ? (await import('./demo-gateway')).startDemoGateway(portal, origin) : undefined;
  stopOnSignal(async () => {
    await (await sample)?.close();
    await stop();
  });
  const sampleLines = (await sample)?.lines ?? [];

  console.log(
    `Lightkeeper${options.demo ? ' (demo)' : ''} is ready at ${origin}${origin === local ? '' : ` (listening on ${local})`}`,
  );
  if (options.demo) console.log(`Tokens for curl are in ${join(place.dataDir, 'demo-tokens.json')}`);
  if (setupLink) console.log(`Create the first admin with this one-time link: ${setupLink}`);
  for (const line of sampleLines) console.log(line);
}
