import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { cleanPath } from '@/lib/policy/endpoint/path';
import { basePathOption, notEmpty, parsePort } from './options';

export interface GatewayFlags {
  upstream: string;
  policy?: string[];
  basePath?: string;
  portal?: string;
  api?: string;
  cacheDir: string;
  instance?: string;
  jwks: string;
  issuer?: string[];
  audience?: string[];
  clockTolerance?: number;
  openapi?: string;
  port: number;
  host: string;
  caseSensitive?: boolean;
  allowAnonymous?: boolean;
  allowPreflight?: boolean;
  failOpen?: boolean;
  maxBody?: number;
  timeout?: number;
  statusPath?: string;
  publicStatus?: boolean;
  mcpPath?: string;
  mcpTool?: Record<string, string>;
}

const repeated = (text: string, earlier: string[] = []) => [...earlier, notEmpty(text)];

function parseUpstream(text: string): string {
  const url = URL.parse(text);
  if (url && /^https?:$/.test(url.protocol) && !(url.username || url.password || url.search || url.hash)) return text;
  throw new InvalidArgumentError('Write it as http://127.0.0.1:9000, with no password or query.');
}

function parsePath(text: string): string {
  if (text[0] === '/' && !text.includes('?') && typeof cleanPath(text) === 'string')
    return text.replace(/(?<=.)\/$/, '');
  throw new InvalidArgumentError('Write it as a path that starts with a slash.');
}

/** A number, times the factor of its unit. */
const amount = (units: Record<string, number>, least: number, most: number, advice: string) => (text: string) => {
  const [, digits, unit = ''] = /^(\d+(?:\.\d+)?) ?([a-z]*)$/.exec(text.toLowerCase()) ?? [];
  const value = Math.round(Number(digits) * Number(units[unit]));
  if (!(value >= least && value <= most)) throw new InvalidArgumentError(advice);
  return value;
};

const [KIB, MIB] = [2 ** 10, 2 ** 20];
const bytes = { '': 1, b: 1, k: KIB, kb: KIB, kib: KIB, m: MIB, mb: MIB, mib: MIB };
const parseSize = amount(bytes, 1, 500 * MIB, 'Write a size such as 65536, 512KiB or 10MiB, up to 500MiB.');
const milliseconds = { '': 1000, ms: 1, s: 1000, m: 60_000 };
const parseTimeout = amount(milliseconds, 1, 86_400_000, 'Write a time such as 30, 500ms or 2m, up to a day.');
const parseTolerance = amount({ '': 1, s: 1, m: 60 }, 0, 600, 'Write a number of seconds up to 600.');

function parseTool(pair: string, earlier: Record<string, string> = {}) {
  const [, name, key] = /^([^=]+)=(.+)$/.exec(pair) ?? [];
  if (!name || !key) throw new InvalidArgumentError('Write it as list_offers=/offers@get.');
  return { ...earlier, [name]: key };
}

export const addGatewayCommand = (program: Command) =>
  program
    .command('gateway')
    .description('enforce a policy in front of an HTTP API or an MCP server')
    .requiredOption('--upstream <url>', 'the service to protect', parseUpstream)
    .option('--port <port>', 'the port to listen on; 0 picks a free one', parsePort, 8080)
    .option('--host <host>', 'the address to listen on', notEmpty, '127.0.0.1')
    .optionsGroup('Policy, from files or from the portal:')
    .addOption(
      new Option('--policy <folder>', 'a folder or file to watch; may be repeated')
        .argParser(repeated)
        .conflicts(['portal', 'api']),
    )
    .addOption(basePathOption().conflicts('portal'))
    .option('--portal <url>', 'the portal to follow, with the service token in LIGHTKEEPER_TOKEN', notEmpty)
    .option('--api <id@version>', 'the API whose published policy applies', notEmpty)
    .option('--instance <name>', 'the name that the portal lists this gateway under', notEmpty)
    .option('--cache-dir <folder>', 'where a copy of the policy is kept', notEmpty, join('.lightkeeper', 'gateway'))
    .optionsGroup('Tokens:')
    .requiredOption('--jwks <file|url>', 'the public keys that tokens are signed with', notEmpty)
    .option('--issuer <issuer>', 'the "iss" that a token must have; may be repeated', repeated)
    .option('--audience <audience>', 'the "aud" that a token must have; may be repeated', repeated)
    .option('--clock-tolerance <seconds>', "how far the issuer's clock may be from this one", parseTolerance)
    .option('--openapi <file>', 'also require the scopes that this description asks for', notEmpty)
    .option('--allow-anonymous', 'let the rules judge a request that has no token')
    .option('--allow-preflight', 'let CORS preflights through with no token')
    .optionsGroup('The service:')
    .option('--case-sensitive', 'the service tells /Admin from /admin')
    .option('--timeout <seconds>', 'how long the service may take to answer (default: 30)', parseTimeout)
    .option('--max-body <size>', 'the most that is buffered of a request or response (default: 10MiB)', parseSize)
    .option('--fail-open', 'send a response UNFILTERED when it cannot be filtered')
    .option('--mcp-path <path>', 'where the service speaks MCP (default: /mcp, if the policy names a tool)', parsePath)
    .option('--mcp-tool <name=key>', "a tool's key, where it is not name@call; may be repeated", parseTool)
    .optionsGroup('Status:')
    .option('--status-path <path>', 'answer health and status below this path (default: /.lightkeeper)', parsePath)
    .option('--public-status', 'show the status to other machines too')
    .action(async (flags) => (await import('./gateway')).gateway(flags));
