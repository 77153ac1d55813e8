import type { z } from 'zod';
import { HOST_HEADER } from '@/lib/contracts/accounts/account';
import type { LinkCall } from '@/lib/contracts/accounts/link-calls';
import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { type ErrorBody, PortalError, portalError } from '@/lib/contracts/errors';
import { fromWire, parseJson, stringifyJson, toWire } from '@/lib/contracts/wire';

let pageHost: string | undefined;

/** Ties every later call to the host that the page was loaded in. Only loading the page again unties it. */
export function bindToHost(hostId: string): void {
  if (typeof window !== 'undefined') pageHost ??= hostId;
}

async function post(route: string, body: unknown, signal?: AbortSignal): Promise<unknown> {
  let ok: boolean;
  let reply: unknown;
  try {
    const headers = { 'content-type': 'application/json', ...(pageHost && { [HOST_HEADER]: pageHost }) };
    const response = await fetch(route, { method: 'POST', headers, body: stringifyJson(body), signal });
    ok = response.ok;
    reply = parseJson(await response.text());
  } catch (error) {
    if (signal?.aborted) throw error;
    throw portalError('unreachable', 'The portal did not answer. Check your connection and try again.');
  }
  if (!ok) throw new PortalError(reply as ErrorBody);
  return reply;
}

/** Calls an operation as the signed-in user. Every failure is a `PortalError`, whose fields have their own names. */
export async function call<C extends Contract>(
  contract: C,
  input: InputOf<C>,
  signal?: AbortSignal,
): Promise<OutputOf<C>> {
  const [host, service, action, version] = contract.id.split('/');
  const envelope = { host, service, action, version, data: toWire(contract, input) };
  try {
    return fromWire(contract, await post(`/portal/${contract.kind}`, envelope, signal)) as OutputOf<C>;
  } catch (error) {
    const names = Object.entries(contract.wireNames ?? {});
    for (const problem of (error instanceof PortalError && error.body.fields) || []) {
      problem.field = names.find(([, wireName]) => wireName === problem.field)?.[0] ?? problem.field;
    }
    throw error;
  }
}

export const callByLink = async <C extends LinkCall>({ route }: C, input: z.input<C['input']>) =>
  (await post(route, input)) as z.output<C['output']>;
