import { z } from 'zod';
import type { Contract } from '@/lib/contracts/define';
import { isGrantable } from '@/lib/contracts/registry/portal-api';
import { rolesFor } from '@/lib/contracts/registry/roles';
import { toWire } from '@/lib/contracts/wire';
import { readApi } from '@/lib/policy/api/read';
import type { OperationInfo, Shape } from '@/lib/policy/api/types';
import { parseFile } from '@/lib/policy/formats/parse-file';
import { memoised } from '@/lib/policy/memoised';
import { wireName } from './list-facts';
import { actionOf } from './portal-policy';

/** The portal's grantable handlers by logical id, with the schemas that they share. */
export interface Catalog {
  operations: ReadonlyMap<string, OperationInfo>;
  shapes: Shape[];
}

/** A JSON Schema with the field names of the wire, for a row or a page of rows. */
function onWire(contract: Contract, schema: z.core.JSONSchema.JSONSchema): object {
  const { items } = schema.properties ?? {};
  const row =
    typeof items === 'object' && typeof items.items === 'object' && !Array.isArray(items.items) && items.items;
  const properties = row
    ? { ...schema.properties, items: { ...items, items: onWire(contract, row) } }
    : schema.properties;
  const required = schema.required?.map((field) => wireName(contract, field));
  return { ...schema, properties: toWire(contract, properties), required };
}

function generate(contracts: readonly Contract[]): Catalog {
  const grantable = contracts.filter(isGrantable);
  // A list of tools is the plainest description that the importer reads: a name and two schemas each.
  const tools = grantable.map((contract, index) => ({
    name: `handler${index}`,
    inputSchema: onWire(contract, z.toJSONSchema(contract.input, { io: 'input', unrepresentable: 'any' })),
    outputSchema: onWire(contract, z.toJSONSchema(contract.output, { unrepresentable: 'any' })),
  }));
  const { parsed } = parseFile({ name: 'handlers.json', content: JSON.stringify({ tools }) });
  const api = parsed && readApi(parsed, []).api;
  if (!api) throw new Error("The portal's contracts cannot be read as an API.");
  const operations = grantable.map((contract, index): [string, OperationInfo] => {
    const { id, name, summary, kind, access } = contract;
    const [service = '', operationId = ''] = name.split('/');
    const { request, response } = api.operations[index] ?? {};
    return [
      id,
      {
        ...{ summary, operationId, tags: [service], deprecated: false, postedTo: `/portal/${kind}`, request, response },
        ...{ operationType: actionOf(contract), entity: access.entity, portalRoles: rolesFor(access) },
      },
    ];
  });
  return { operations: new Map(operations), shapes: api.shapes };
}

export const catalogOf = memoised(generate);
