import { BlockList, isIP } from 'node:net';
import { InvalidArgumentError, Option } from 'commander';
import { exportTargets } from '@/lib/policy/export/types';

export const targetOption = (description: string) =>
  new Option('--target <target>', description).choices([...exportTargets, 'cedar']);

export const dataDirOption = () =>
  new Option('--data-dir <folder>', 'where the built-in database is kept, unless DATABASE_URL is set').argParser(
    notEmpty,
  );

export const basePathOption = () =>
  new Option('--base-path <path>', "start endpoint keys with this in place of the API's base path").argParser(
    (path) => {
      if (path !== '' && !path.startsWith('/')) throw new InvalidArgumentError('It must start with a slash.');
      return path.replace(/\/$/, '');
    },
  );

export const everyRowOption = () =>
  new Option(
    '--every-row <endpoint=column>',
    'a column that every row of the endpoint holds, which a gateway needs to say "all rows"; may be repeated',
  ).argParser((pair, earlier: Map<string, string> | undefined) => {
    const split = pair.lastIndexOf('=');
    if (split < 1 || split === pair.length - 1) throw new InvalidArgumentError('Write it as /offers@get=offerId.');
    return new Map(earlier).set(pair.slice(0, split), pair.slice(split + 1));
  });

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Use a number from 0 to 65535.');
  return Number(text);
}

/** An unset shell variable arrives as empty text, which would mean every address or the current folder. */
export function notEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('It cannot be empty.');
  return text;
}

export function isLoopback(host: string): boolean {
  const version = isIP(host);
  if (version === 0) return host.toLowerCase() === 'localhost';
  const loopback = new BlockList();
  loopback.addSubnet('127.0.0.0', 8);
  loopback.addAddress('::1', 'ipv6');
  return loopback.check(host, version === 4 ? 'ipv4' : 'ipv6');
}
