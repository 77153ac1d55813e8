import { OPERATIONS_PATH } from '@/lib/contracts/addresses';
import { type Contract, PORTAL_VERSION } from '@/lib/contracts/define';
import { roleNeeded } from '@/lib/contracts/registry/roles';
import { type Schema, schemaOf } from './schemas';

const json = (schema: Schema) => ({ 'application/json': { schema } });
const text = { type: 'string' } as const;

const failure: Schema = {
  type: 'object',
  required: ['statusCode', 'code', 'message', 'description'],
  properties: {
    statusCode: { type: 'integer' },
    code: text,
    message: text,
    description: text,
    fields: { type: 'array', items: { type: 'object', properties: { field: text, message: text } } },
    findings: { type: 'array', items: { type: 'object' } },
  },
};

function operation(contract: Contract) {
  const { id, name, kind, summary, access } = contract;
  const [service = ''] = name.split('/');
  return {
    operationId: name.replace('/', '_'),
    tags: [service],
    summary,
    description: `It needs ${roleNeeded(access)}.${access.class === 'owned' ? ' A user reaches only the rows that they own.' : ''}`,
    'x-logical-id': id,
    'x-kind': kind,
    requestBody: { required: true, content: json(schemaOf(contract, 'input')) },
    responses: {
      200: { description: 'The result', content: json(schemaOf(contract, 'output')) },
      default: { $ref: '#/components/responses/Failure' },
    },
  };
}

/** The portal's operations as OpenAPI 3.1. */
export function describeOperations(contracts: readonly Contract[], origin: string) {
  const sorted = contracts.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
  return {
    openapi: '3.1.0',
    info: {
      title: 'Lightkeeper',
      version: PORTAL_VERSION,
      description: 'Every operation also takes an optional hostId, which only an admin may set to another host.',
    },
    servers: [{ url: origin + OPERATIONS_PATH }],
    security: [{ token: [] }],
    paths: Object.fromEntries(sorted.map((contract) => [`/${contract.name}`, { post: operation(contract) }])),
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { Failure: { description: 'A failure', content: json(failure) } },
    },
  };
}
