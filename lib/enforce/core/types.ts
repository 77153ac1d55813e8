import type { JwtOptions } from '@/lib/enforce/jwt/verifier';
import type { ActivePolicy, LivePolicy, Logger } from '@/lib/enforce/types';
import type { ScopeRequirement } from '@/lib/policy/api/scopes';
import type { Claims, Decision, PolicyRequest } from '@/lib/policy/question';

/** Headers by lower-case name, as `node:http` gives them. */
export type HeaderMap = Record<string, string | string[] | undefined>;

export interface EnforcerOptions<Native = unknown> {
  policy: LivePolicy;
  /** How to verify the bearer token. Give this or `claims`. */
  jwt?: JwtOptions;
  /** The claims of a caller whom the service has already authenticated, or nothing if there is no caller. */
  claims?: (request: Native) => Claims | null | undefined | Promise<Claims | null | undefined>;
  /** Let the rules judge a request that has no caller. By default it gets 401, unless a skip prefix exempts it. */
  allowAnonymous?: boolean;
  /** The service tells `/Admin` from `/admin`. By default a path whose key depends on its case is refused. */
  caseSensitive?: boolean;
  /** Let CORS preflights through with no token. Their responses lose any body. */
  allowPreflight?: boolean;
  /** Send a response unfiltered when it cannot be filtered. Each one is logged as an error. */
  failOpen?: boolean;
  /** The OAuth scopes that operations need, in place of any that came with the policy. */
  scopes?: readonly ScopeRequirement[];
  /** The most that is buffered of a request or a response. 10 MiB by default. */
  maxBodyBytes?: number;
  /** `console` by default. */
  logger?: Logger;
}

/** A body as bytes, as text where a framework has already decoded it, or word that it is past the limit. */
export type RequestBody = { bytes: Uint8Array } | { text: string } | { tooLarge: true };

export interface Incoming<Native = unknown> {
  method: string;
  /** The path and query as they were sent. */
  url: string;
  headers: HeaderMap;
  /** What `options.claims` is called with. */
  native: Native;
  /** Called at most once, and only for a known caller whose request cannot be judged without its body. */
  readBody(maxBytes: number): Promise<RequestBody>;
}

export interface ResponseHead {
  status: number;
  headers: HeaderMap;
}

/** A whole response. Its headers replace all of the service's. */
export interface Reply extends ResponseHead {
  body: Uint8Array;
}

export interface Refused {
  refusal: Reply;
}

export interface Identity {
  refusal?: undefined;
  active: ActivePolicy;
  claims: Claims | undefined;
  correlationId: string;
}

export interface Admission extends Identity {
  request: PolicyRequest;
  decision: Decision;
  /** Absent if the response may stream through untouched. */
  filter: ResponseFilter | undefined;
}

/** The steps of one filtered response. `stream` is answered only when failing open. */
export interface ResponseFilter {
  readonly maxBytes: number;
  /** Changes the request's headers in place, so that the service answers with a whole, plain body. */
  prepare(requestHeaders: HeaderMap): void;
  /** Given the head: buffer the body, stream it as it is, or discard it and send this reply. */
  begin(head: ResponseHead): 'buffer' | 'stream' | Reply;
  /** The buffer has passed `maxBytes`. */
  overflow(): 'stream' | Reply;
  /** Decodes and filters the whole body. It never rejects. */
  finish(head: ResponseHead, body: Uint8Array): Promise<Reply>;
  /** Call it when the exchange is over, however it ended. It records the decision if no other step has. */
  end(): void;
}

export interface Enforcer<Native = unknown> {
  readonly policy: LivePolicy;
  readonly logger: Logger;
  readonly maxBodyBytes: number;
  readonly failOpen: boolean;
  /** Authenticates, authorises and records a request. It rejects only if `claims` or `readBody` does. */
  admit(incoming: Incoming<Native>): Promise<Admission | Refused>;
  /** Only authenticates, for a protocol such as MCP that asks the policy its own questions. */
  identify(incoming: Incoming<Native>): Promise<Identity | Refused>;
}
