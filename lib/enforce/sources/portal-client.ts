import { hostname } from 'node:os';
import { Agent, request } from 'undici';
import {
  POLICY_PATH,
  type Problem,
  STATUS_PATH,
  type StatusReport,
  WAIT_SECONDS,
} from '@/lib/policy/distribution/pull';
import { limits } from '@/lib/policy/limits';
import { messageOf } from '@/lib/policy/text';

export interface PortalAddress {
  url: string;
  /** `offers@1.0.0`. */
  api: string;
  /** A client app's service token. */
  token: string | undefined;
  /** The name that the portal lists this process under. By default, the machine's. */
  instance?: string;
}

/** `refused` tells a portal that has turned the token down from one that is away. */
export type Pulled = { body: string; tag?: string } | { unchanged: true } | { problem: Problem; refused?: boolean };

const PATIENCE_MS = 5000;

function readAddress({ url, api, token = '', instance = hostname() }: PortalAddress) {
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password)
    throw new Error("Give the portal's address with its scheme and no password, such as https://portal.example.com.");
  const [, apiId, apiVersion] = /^(.+)@([^@]+)$/.exec(api) ?? [];
  if (!apiId || !apiVersion) throw new Error('Name the API as ID@VERSION, such as offers@1.0.0.');
  if (!/^[!-~]+$/.test(token.trim())) throw new Error("Give a service token. The portal's Instances page makes one.");
  const name = instance.trim();
  if (!name || name.length > limits.nameLength || /[\p{Cc}\p{Surrogate}]/u.test(name))
    throw new Error(`Name the instance in 1 to ${limits.nameLength} characters, on one line.`);
  const base = parsed.origin + parsed.pathname.replace(/\/+$/, '');
  return { url: base, apiId, apiVersion, instance: name, token: token.trim() };
}

function describe(status: number, body: string): string {
  try {
    return `The portal answered ${status}. ${JSON.parse(body).description.slice(0, 300)}`;
  } catch {
    return `The portal answered ${status}.`;
  }
}

const away = (message: string): Pulled => ({
  problem: { code: 'portal-unreachable', message, advice: 'Check its address, and that it is running.' },
});

/** The two calls that an enforcement point makes. It throws at once for an address that could never work. */
export function portalClient(given: PortalAddress) {
  const address = readAddress(given);
  const { url, apiId, apiVersion, instance, token } = address;
  const dispatcher = new Agent({ connectTimeout: PATIENCE_MS, maxResponseSize: 4 * limits.importBytes });
  const authorization = `Bearer ${token}`;

  return {
    address,

    /** With the tag of the last answer, the portal holds the request until it has a different one. */
    async pull(tag: string | undefined, wait: boolean, signal: AbortSignal): Promise<Pulled> {
      const seconds = wait ? WAIT_SECONDS : 0;
      const query = new URLSearchParams({ apiId, apiVersion, instance, wait: String(seconds) });
      try {
        const { statusCode, headers, body } = await request(`${url}${POLICY_PATH}?${query}`, {
          ...{ dispatcher, signal, headers: { authorization, 'if-none-match': tag } },
          ...{ headersTimeout: seconds * 1000 + PATIENCE_MS, bodyTimeout: PATIENCE_MS },
        });
        const text = await body.text();
        if (statusCode === 200) return { body: text, tag: headers.etag?.toString() };
        if (statusCode === 304 && tag) return { unchanged: true };
        const message = describe(statusCode, text);
        if (statusCode !== 401 && statusCode !== 403) return away(message);
        const advice = `Make a service token that may pull ${apiId}, and restart with it.`;
        return { problem: { code: 'token-refused', message, advice }, refused: true };
      } catch (error) {
        return away(`The portal cannot be reached: ${messageOf(error) || 'no address answers'}.`);
      }
    },

    /** It throws if the report was not taken. */
    async report(report: StatusReport, timeoutMs = PATIENCE_MS): Promise<void> {
      const { statusCode, body } = await request(`${url}${STATUS_PATH}`, {
        ...{ dispatcher, signal: AbortSignal.timeout(timeoutMs), method: 'POST', body: JSON.stringify(report) },
        headers: { authorization, 'content-type': 'application/json' },
      });
      const text = await body.text();
      if (statusCode >= 300) throw new Error(describe(statusCode, text));
    },

    close: () => dispatcher.destroy(),
  };
}
