import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Contract, OutputOf } from '@/lib/contracts/define';
import { portalError } from '@/lib/contracts/errors';
import { nearest } from '@/lib/policy/findings';
import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord, own } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import { fileKey } from '@/lib/server/handlers/access/values';
import { parseBody, readBody } from '@/lib/server/http/body';

/** One request of a caller who is known. */
export interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  query: URLSearchParams;
  /** What follows the collection in the path. */
  id: string;
  /** Runs an operation through the dispatcher, which checks the input. */
  call<C extends Contract>(contract: C, data: object): Promise<OutputOf<C>>;
}

/** What an address does for each method. It gives the JSON to send, or undefined if it has answered. */
export type Methods = Partial<Record<'GET' | 'POST' | 'PUT' | 'DELETE', (exchange: Exchange) => Promise<unknown>>>;

const camelCase = (name: string) => name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());

export async function jsonBody({ request }: Exchange): Promise<Record<string, unknown>> {
  const body = parseBody(await readBody(request, limits.requestBytes));
  if (isRecord(body)) return body;
  throw portalError('invalid', 'The body must be a JSON object.');
}

const switches = new Map(Object.entries({ '': true, true: true, 1: true, false: false, 0: false }));

/** Each reads a parameter. What it cannot read it leaves as text, for the operation to refuse. */
export const as = {
  text: (text: string) => text,
  json: (text: string) => tryParseJson(text) ?? text,
  flag(text: string, name: string): boolean {
    const value = switches.get(text.toLowerCase());
    if (value === undefined) throw portalError('invalid', `${name} must be true or false.`);
    return value;
  },
};

type Readers = Record<string, (text: string, name: string) => unknown>;

/** The query's parameters, in either case. A misspelt one would be another request, so it is refused. */
export function parameters<R extends Readers>({ query }: Exchange, readers: R) {
  const values = new Map<string, unknown>();
  for (const [given, text] of query) {
    const name = camelCase(given);
    const read = own(readers, name);
    if (values.has(name)) throw portalError('invalid', `Give ${given} once.`);
    if (read) values.set(name, read(text, given));
    else if (name !== 'hostId') {
      const known = Object.keys(readers).map(fileKey);
      const near = nearest(given, known);
      const advice = near ? `Did you mean ${near}?` : `This takes ${known.join(', ') || 'none'}.`;
      throw portalError('invalid', `There is no parameter "${given}". ${advice}`);
    }
  }
  return Object.fromEntries(values) as { [Name in keyof R]?: ReturnType<R[Name]> };
}

export const listParameters = {
  offset: as.json,
  limit: as.json,
  globalFilter: as.text,
  filters: as.text,
  sorting: as.text,
};
