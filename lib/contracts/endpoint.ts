import { z } from 'zod';
import { type Cell, endpointOrigins } from '@/lib/policy/draft/types';
import { keyProblem } from '@/lib/policy/endpoint/key';
import { ownersAndAccessAdmins } from './api';
import { command, policyAccess, query } from './define';
import {
  aggregateVersion,
  endpointRef,
  KEY_LENGTH,
  nothing,
  policyText,
  requiredText,
  text,
  unless,
  versionRef,
} from './fields';
import { listInput, listOutput } from './lists';
import { accessConfig, cell, entry, findings, holder, ruleBody, shape } from './policy-schemas';

const endpoint = z.object({
  endpointId: z.string(),
  /** The key. */
  endpoint: z.string(),
  httpMethod: z.string(),
  endpointPath: z.string(),
  endpointDesc: z.string(),
  operationId: z.string(),
  tags: z.array(z.string()),
  deprecated: z.boolean(),
  /** Of a hybrid operation: `read`, `create`, `update` or `delete`. This and the next five describe, and decide nothing. */
  operationType: z.string(),
  handler: z.string(),
  skipAuth: z.boolean(),
  /** Each item is one alternative, with spaces between its scopes. */
  scopes: z.array(z.string()),
  /** Of the portal's own handlers: the kind of record, and the portal roles besides `admin` that need no grant. */
  entity: z.string(),
  portalRoles: z.array(z.string()),
  origin: z.enum(endpointOrigins),
  retired: z.boolean(),
  /** Rises when the attached rules or `rowsAt` change. */
  aggregateVersion,
});
export type EndpointRow = z.output<typeof endpoint>;

export const getApiEndpoint = query({
  name: 'service/getApiEndpoint',
  summary: "List a version's endpoints. Retired ones are listed with `active: false`.",
  access: ownersAndAccessAdmins,
  input: listInput([
    'endpoint',
    'httpMethod',
    'endpointPath',
    'endpointDesc',
    'operationId',
    'operationType',
    'entity',
  ]).extend({
    ...versionRef.shape,
    active: z.boolean().default(true),
  }),
  output: listOutput(endpoint),
});

export const getFreshApiEndpoint = query({
  name: 'service/getFreshApiEndpoint',
  summary: 'Read one endpoint, with the shapes of its request and response.',
  access: ownersAndAccessAdmins,
  input: endpointRef,
  output: endpoint.extend({ request: shape.optional(), response: shape.optional() }),
});

export const getApiShapes = query({
  name: 'service/getApiShapes',
  summary: "Read the schemas that a version's endpoints share.",
  access: ownersAndAccessAdmins,
  input: versionRef,
  output: z.object({ shapes: z.array(shape) }),
});

export const createApiEndpoint = command({
  name: 'service/createApiEndpoint',
  summary: 'Add an endpoint by hand. It starts denied.',
  access: ownersAndAccessAdmins,
  input: versionRef.extend({
    endpoint: policyText(KEY_LENGTH).trim().superRefine(unless(keyProblem)),
    endpointDesc: text().default(''),
    tags: z.array(requiredText()).max(20).default([]),
    /** A response in JSON. Only its columns and their types are kept. */
    sampleResponse: z.string().optional(),
  }),
  output: endpoint,
});

export const deleteApiEndpoint = command({
  name: 'service/deleteApiEndpoint',
  summary: 'Forget an endpoint. Its requests then fall to another key or to `defaultDeny`.',
  access: policyAccess,
  input: endpointRef,
  output: nothing,
});

const endpointAccess = endpoint.extend({
  /** For an endpoint that is not `listed`, a copy of the entry that it follows: an edit starts from that. */
  entry,
  listed: z.boolean(),
  /** Set when something other than its own entry decides it. `value` is the prefix or the key. */
  decidedBy: z.object({ by: z.enum(['skip-prefix', 'key', 'default']), value: z.string() }).optional(),
});
export type EndpointAccess = z.output<typeof endpointAccess>;

export const getApiEndpointAccessOverview = query({
  name: 'service/getApiEndpointAccessOverview',
  summary: "Read a version's whole draft policy, as the grid shows it.",
  access: policyAccess,
  input: versionRef,
  output: z.object({
    config: accessConfig,
    /** The attached rules and the standard ones. */
    rules: z.array(ruleBody),
    endpoints: z.array(endpointAccess),
    /** Every role of the host, and the other holders that this version names. A user's `label` is their email. */
    holders: z.array(z.object({ dimension: z.string(), name: z.string(), label: z.string(), members: z.int() })),
    /** The entries are as written. What roles inherit follows from these. */
    roleParents: z.array(z.object({ name: z.string(), parents: z.array(z.string()) })),
    findings,
  }),
});

export const bulkUpdateApiEndpointAccess = command({
  name: 'service/bulkUpdateApiEndpointAccess',
  summary: 'Set cells of the grid, all or none. The standard rules are attached as needed.',
  access: policyAccess,
  input: versionRef.extend({
    edits: z
      .array(
        z.object({
          endpointId: z.uuid(),
          holder,
          cell,
          /** The cell as the editor last read it. If it has changed since, the answer is 409. */
          was: z.custom<Cell>((value) => cell.safeParse(value).success, 'Give the cell as it was read.'),
          /** Where the response keeps its rows, if that is to change. Null is the top level or `items`, and `''` the body itself. */
          rowsAt: policyText().nullable().optional(),
        }),
      )
      .min(1),
  }),
  output: z.object({ changed: z.int() }),
});

export const updateApiEndpointRule = command({
  name: 'service/updateApiEndpointRule',
  summary: 'Set the rules attached to an endpoint, in order.',
  access: policyAccess,
  input: endpointRef.extend({
    requestRules: z.array(requiredText()).max(100),
    responseRules: z.array(requiredText()).max(100),
    rowsAt: policyText().nullable().optional(),
    aggregateVersion,
  }),
  output: endpoint,
});

export const confirmEveryRowColumn = command({
  name: 'service/confirmEveryRowColumn',
  summary: 'Name a column that every row of an endpoint holds. Exports to gateways write `all` as a test of it.',
  access: policyAccess,
  input: versionRef.extend({ endpoint: requiredText(KEY_LENGTH), column: policyText().min(1, 'Choose a column.') }),
  output: nothing,
});
