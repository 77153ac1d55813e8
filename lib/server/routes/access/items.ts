// Permissions and policies, with the keys that they have in a file and the columns of a table beside them.
import { type AccessRow, accessItems } from '@/lib/contracts/access/items';
import { portalError } from '@/lib/contracts/errors';
import { own } from '@/lib/policy/json/values';
import { bookkeeping, permissionKeys, policyKeys } from '@/lib/policy/resource/keys';
import { recordOfProperties } from '@/lib/policy/resource/properties';
import { readAccess } from '@/lib/policy/resource/read';
import { valuesOf } from '@/lib/server/handlers/access/values';
import { refuseErrors } from '@/lib/server/handlers/refusals';
import { listOf } from '@/lib/server/policy-store/access/tables';
import { as, type Exchange, jsonBody, listParameters, type Methods, parameters } from './exchange';

type Row = AccessRow<'permission'> | AccessRow<'policy'>;
type Keys = Record<string, unknown>;

const VERSION = ['aggregate_version', 'aggregateVersion'];
/** What an answer adds to an item, so that a caller can send back what they were given. */
const added = [...bookkeeping, ...VERSION, 'findings'];

function keysOf(row: Row): Keys {
  const shared = { name: row.name, description: row.description };
  if ('system' in row) {
    return {
      ...shared,
      resource_type: row.resourceType,
      action: row.action,
      is_system: row.system,
      is_active: row.active,
    };
  }
  const { effect, priority, conditions, actions, message, timezone, engine } = row;
  return {
    ...{ ...shared, effect, priority, conditions, is_active: row.active },
    ...{ actions, resource_types: row.resourceTypes, message, timezone },
    ...(engine && (engine.kind === 'cedar' ? { cedar: engine.text } : { engine: engine.engineId })),
    ...recordOfProperties(row.properties),
  };
}

const shown = (row: Row & { findings?: unknown }) => ({
  ...keysOf(row),
  ...{ id: row.itemId, created_at: row.createdAt, updated_at: row.updatedAt, created_by: row.createdBy },
  ...{ aggregate_version: row.aggregateVersion, findings: row.findings },
});

function routesFor(kind: 'permission' | 'policy', spellings: Record<string, string[]>) {
  const { list, read, create, update, remove, fields } = accessItems[kind];
  const section = listOf[kind];

  /** A body over what the item has now, read as a file's item is. A null key is taken away. */
  function valuesIn(body: Keys, now: Keys = {}) {
    const isGiven = (key: string) =>
      (Object.values(spellings).find((each) => each.includes(key)) ?? [key]).some((each) => Object.hasOwn(body, each));
    const kept = Object.entries(now).filter(([key]) => !isGiven(key));
    const given = Object.entries(body).filter(([key, value]) => value !== null && !added.includes(key));
    const { access, findings } = readAccess({ [section]: [Object.fromEntries([...kept, ...given])] });
    refuseErrors(findings.map(({ path = [], ...finding }) => ({ ...finding, path: path.slice(3) })));
    const [item] = access[section];
    if (!item) throw portalError('invalid', `The body must be one ${kind}.`);
    return valuesOf(item, fields.shape);
  }

  /** Without a version, the caller means the item as it is now. */
  async function current({ call, id }: Exchange, version: unknown) {
    const row = await call(read, { itemId: id });
    return { row, itemId: row.itemId, aggregateVersion: version ?? row.aggregateVersion };
  }

  const collection: Methods = {
    async GET(exchange) {
      const { isActive, ...page } = parameters(exchange, { ...listParameters, isActive: as.flag });
      if (isActive !== undefined && page.filters) throw portalError('invalid', 'Give is_active or filters, not both.');
      const only = isActive !== undefined && { filters: [{ id: 'active', value: isActive }] };
      const { total, items } = await exchange.call(list, { ...page, ...only });
      return { total, items: items.map(shown) };
    },
    POST: async (exchange) => shown(await exchange.call(create, valuesIn(await jsonBody(exchange)))),
  };

  const item: Methods = {
    GET: async ({ call, id }) => shown(await call(read, { itemId: id })),
    async PUT(exchange) {
      const body = await jsonBody(exchange);
      const version = VERSION.map((key) => own(body, key)).find((value) => value !== undefined);
      const { row, ...ref } = await current(exchange, version);
      return shown(await exchange.call(update, { ...valuesIn(body, keysOf(row)), ...ref }));
    },
    async DELETE(exchange) {
      const { row: _, ...ref } = await current(
        exchange,
        parameters(exchange, { aggregateVersion: as.json }).aggregateVersion,
      );
      return exchange.call(remove, ref);
    },
  };

  return { [section]: collection, [`${section}/`]: item };
}

export const itemRoutes = { ...routesFor('permission', permissionKeys), ...routesFor('policy', policyKeys) };
