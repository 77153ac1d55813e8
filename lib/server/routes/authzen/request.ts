// A request's parts, as checks. Read by hand, since this is on the path of every decision. Null counts as absent.
import type { IncomingMessage } from 'node:http';
import { portalError } from '@/lib/contracts/errors';
import { isRecord } from '@/lib/policy/json/values';
import { limits } from '@/lib/policy/limits';
import type { Check, Entity } from '@/lib/policy/resource/check';
import { parseBody, readBody } from '@/lib/server/http/body';
import { sendsJson } from '@/lib/server/http/same-site';

export type Body = Record<string, unknown>;

export const invalid = (description: string) => portalError('invalid', description);

const wrong = (value: unknown, place: string, kind: string) =>
  invalid(value === undefined || value === null ? `${place} is required.` : `${place} must be ${kind}.`);

export function objectAt(value: unknown, place: string): Body {
  if (isRecord(value)) return value;
  throw wrong(value, place, 'an object');
}

export const optionalObjectAt = (value: unknown, place: string) =>
  value === undefined || value === null ? undefined : objectAt(value, place);

export function textIn(part: Body, place: string, field: string): string {
  const value = part[field];
  if (typeof value === 'string') return value;
  throw wrong(value, `${place}.${field}`, 'a string');
}

export function entityIn(body: Body, place: 'subject' | 'resource'): Entity {
  const part = objectAt(body[place], place);
  const properties = optionalObjectAt(part.properties, `${place}.properties`);
  const named = { type: textIn(part, place, 'type'), id: textIn(part, place, 'id') };
  // In V8, adding keys after a leading spread is several times slower than writing over keys that are there.
  return Object.assign({ type: '', id: '', ...properties }, named);
}

export function actionIn(body: Body): Check['action'] {
  const part = objectAt(body.action, 'action');
  const [name, properties] = [textIn(part, 'action', 'name'), optionalObjectAt(part.properties, 'action.properties')];
  return properties ? { ...properties, name } : name;
}

export const contextIn = (body: Body) => optionalObjectAt(body.context, 'context');

export const checkIn = (body: Body): Check => ({
  subject: entityIn(body, 'subject'),
  action: actionIn(body),
  resource: entityIn(body, 'resource'),
  context: contextIn(body),
});

export async function readRequest(request: IncomingMessage): Promise<Body> {
  if (!sendsJson(request)) throw invalid('Send the request with Content-Type: application/json.');
  const bytes = await readBody(request, limits.requestBytes);
  if (bytes.length === 0) throw invalid('The body is empty. Send a JSON object.');
  return objectAt(parseBody(bytes), 'The body');
}
