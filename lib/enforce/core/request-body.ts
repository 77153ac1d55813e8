import type { PolicyRequest } from '@/lib/policy/question';
import { codingsOf, headerText } from './headers';
import type { Fault } from './replies';
import type { Incoming } from './types';

const utf8 = new TextDecoder('utf-8', { fatal: true });

export function textOf(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

const unreadable = (advice: string): Fault => ({ kind: 'unreadable', reason: `The policy reads this body. ${advice}` });

/** Reads a body for the rules, unless the service could read it differently. */
export async function readRequestBody(
  incoming: Omit<Incoming, 'native'>,
  maxBytes: number,
): Promise<Pick<PolicyRequest, 'bodyText'> | Fault> {
  const { headers } = incoming;
  const type = headerText(headers, 'content-type');
  const reason = `The request's body is larger than the limit of ${maxBytes.toLocaleString('en')} bytes.`;
  if (Number(headers['content-length']) > maxBytes) return { kind: 'tooLarge', reason };
  const read = await incoming.readBody(maxBytes);
  if ('tooLarge' in read) return { kind: 'tooLarge', reason };
  if ('text' in read) return { bodyText: read.text };
  if (read.bytes.length === 0) return {};
  if (codingsOf(headers).length > 0) return unreadable('Send it without a Content-Encoding.');
  const bodyText = /charset\s*=(?!\s*"?(utf-?8|us-ascii)\b)/i.test(type) ? undefined : textOf(read.bytes);
  if (bodyText === undefined) return unreadable('Send it as UTF-8.');
  // `{"a":"&b=1&"}` is both JSON and a form, and the rules would see only the JSON.
  const isBoth = /urlencoded/i.test(type) && /^\s*[[{"]/.test(bodyText) && bodyText.includes('=');
  return isBoth ? unreadable('Send JSON as application/json.') : { bodyText };
}
