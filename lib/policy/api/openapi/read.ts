import type { ExtensionReader } from '@/lib/policy/api/extensions/read';
import { isPastLimit, type Listing, type PlacedOperation } from '@/lib/policy/api/operations';
import { createReferences } from '@/lib/policy/api/references';
import type { SchemaReader } from '@/lib/policy/api/schema/read';
import { child, entriesOf, isAbsent, reportMalformed, type Source } from '@/lib/policy/api/source';
import { isRecord } from '@/lib/policy/json/values';
import { createPathItemReader } from './path-item';
import { commonPath, createServerReader, swaggerBasePath } from './servers';

export const versionKeys = ['openapi', 'swagger', 'swaggerVersion'];

function dialectOf(source: Source): 'swagger' | 'openapi' | undefined {
  const key = versionKeys.find((name) => !isAbsent(child(source.root, name))) ?? 'openapi';
  const place = child(source.root, key);
  const version = source.text(place);
  if (key === 'openapi' && /^3\.[01](?:\.|$)/.test(version ?? '')) return 'openapi';
  if (key === 'swagger' && /^2(?:\.0){0,2}$/.test(version ?? '')) return 'swagger';
  source.report(place, {
    severity: 'error',
    code: 'unsupported-api-version',
    message: version
      ? `"${key}: ${version}" is not a supported version.`
      : 'The file does not say which version of OpenAPI it is.',
    advice: 'Use Swagger 2.0 ("swagger: 2.0"), or OpenAPI 3.0 or 3.1 ("openapi: 3.1.0").',
  });
  return undefined;
}

export function readOpenApi(source: Source, schemas: SchemaReader, extensions: ExtensionReader): Listing | undefined {
  const { root } = source;
  const dialect = dialectOf(source);
  if (!dialect) return undefined;
  const references = createReferences(source, root);
  const readPathItem = createPathItemReader(source, schemas, references, extensions);
  const readServers = createServerReader(source);
  const rootPrefix = dialect === 'swagger' ? swaggerBasePath(source) : (readServers(child(root, 'servers')) ?? '');
  extensions.refuseAt(root);
  const paths = (references.chain(child(root, 'paths')) ?? []).flatMap((map) => {
    if (!isRecord(map.value) && !isAbsent(map)) {
      reportMalformed(source, map, '"paths" is not a map.', 'Write each path as a key, with its methods under it.');
    }
    extensions.refuseAt(map);
    return entriesOf(map).filter(([key]) => key !== '$ref' && !key.startsWith('x-'));
  });

  const found: (PlacedOperation & { prefix: string })[] = [];
  for (const [path, site] of paths) {
    if (!path.startsWith('/')) {
      const message = `The path "${path}" does not start with a slash.`;
      source.report(site, { severity: 'error', code: 'bad-operation-key', message, advice: `Write it as "/${path}".` });
      continue;
    }
    const items = references.chain(site) ?? [];
    const pathPrefix = items.map((item) => readServers(child(item, 'servers'))).find((prefix) => prefix !== undefined);
    for (const item of items) {
      for (const { method, place, servers, security, details } of readPathItem(item)) {
        if (isPastLimit(source, found.length + 1, site)) return undefined;
        const prefix = readServers(servers) ?? pathPrefix ?? rootPrefix;
        found.push({
          operation: { key: `${path}@${method}`, ...details },
          place: item === site ? place : site,
          security,
          prefix,
        });
      }
    }
  }

  // A key is the base path plus the operation's key, so what differs between servers moves into the keys.
  const basePath = found.length > 0 ? commonPath(found.map(({ prefix }) => prefix)) : rootPrefix;
  for (const { operation, prefix } of found) operation.key = prefix.slice(basePath.length) + operation.key;
  const moved = found.find(({ prefix }) => prefix !== rootPrefix);
  if (moved) {
    source.report(moved.place, {
      severity: 'info',
      code: 'own-servers',
      message: `Some operations have servers of their own. This one's key is "${basePath}${moved.operation.key}".`,
      advice: `The base path is "${basePath || '/'}", which all the servers share. The rest of each server's path is in its keys.`,
    });
  }
  if (entriesOf(child(root, 'webhooks')).length > 0) {
    const message = 'Webhooks are requests that the API sends, so they give no endpoints.';
    source.report(child(root, 'webhooks'), {
      severity: 'info',
      code: 'webhooks-left-out',
      message,
      advice: 'Guard them where they are received.',
    });
  }
  const info = (name: string) => source.text(child(child(root, 'info'), name)) ?? '';
  return { title: info('title'), version: info('version'), basePath, operations: found, references };
}
