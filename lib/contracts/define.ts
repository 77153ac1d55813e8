import type { z } from 'zod';

export const PORTAL_HOST = 'lightapi.net';
export const PORTAL_VERSION = '0.1.0';

/** How far a caller's right to an operation reaches. */
export const scopes = ['none', 'owned', 'host', 'global'] as const;
export type Scope = (typeof scopes)[number];

/**
 * Who may call an operation, besides `admin`.
 *
 * - `member`: everyone in the host, for what is their own.
 * - `owned`: `host-admin` and `<entity>-admin` for every row of the host, and other members for the rows they own.
 * - `entity-admin`: `host-admin` and `<entity>-admin`.
 * - `host-admin`, `access-admin`: that role. Neither implies the other.
 * - `admin`: nobody else. The operation is not about one host.
 */
export interface Access {
  class: 'member' | 'owned' | 'entity-admin' | 'host-admin' | 'access-admin' | 'admin';
  entity: string;
  /** `access-admin` may call it too, for every row of the host. */
  alsoAccessAdmin?: true;
  /** A tenant's policy can neither grant nor filter it. That is always so for the classes `member` and `admin`. */
  fixed?: true;
}

interface Definition<Input extends z.ZodType, Output extends z.ZodType> {
  /** `service/action`. */
  name: string;
  summary: string;
  access: Access;
  input: Input;
  output: Output;
  /** Fields that go by another name on the wire, so that a family of operations shares one shape. */
  wireNames?: Readonly<Record<string, string>>;
  /** The request carries whole files, so the file limit applies in place of the request limit. */
  carriesFiles?: true;
}

export interface Contract<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType>
  extends Definition<Input, Output> {
  /** The logical id: `lightapi.net/service/action/0.1.0`. */
  id: string;
  kind: 'query' | 'command';
}

export type InputOf<C extends Contract> = z.input<C['input']>;
export type OutputOf<C extends Contract> = z.output<C['output']>;

const define =
  <Kind extends Contract['kind']>(kind: Kind) =>
  <Input extends z.ZodType, Output extends z.ZodType>(
    definition: Definition<Input, Output>,
  ): Contract<Input, Output> & { kind: Kind } => ({
    ...definition,
    kind,
    id: `${PORTAL_HOST}/${definition.name}/${PORTAL_VERSION}`,
  });

export const query = define('query');
export const command = define('command');

export const policyAccess: Access = { class: 'access-admin', entity: 'policy' };
