import type { RuleBody } from '@/lib/policy/document/types';
import { type Finding, hasErrors, placeFindings } from '@/lib/policy/findings';
import type { ParsedFile } from '@/lib/policy/formats/types';
import { isRecord } from '@/lib/policy/json/values';
import { createExtensionReader } from './extensions/read';
import { createScopeReader, readHybrid } from './hybrid';
import { readMcp, toolsOf } from './mcp';
import { readOpenApi, versionKeys } from './openapi/read';
import { createSecurityReader } from './openapi/security';
import { checkKeys } from './operations';
import { createSchemaReader } from './schema/read';
import { child, isAbsent, itemsOf, openSource } from './source';
import type { ApiDescription } from './types';

export const readers = {
  openapi: { list: readOpenApi, scopes: createSecurityReader },
  hybrid: { list: readHybrid, scopes: createScopeReader },
  mcp: { list: readMcp, scopes: () => (): string[][] => [] },
};

/** The kind of description that a file's contents are meant to be, even if they are faulty. */
export function apiKind(value: unknown): ApiDescription['kind'] | undefined {
  const root = { value };
  const has = (key: string, place = root) => !isAbsent(child(place, key));
  if (Array.isArray(value)) {
    return value.length > 0 && itemsOf(root).every((tool) => has('inputSchema', tool)) ? 'mcp' : undefined;
  }
  if (versionKeys.some((key) => has(key) && !isRecord(child(root, key).value))) return 'openapi';
  if (has('info') && has('paths')) return 'openapi';
  if (Array.isArray(child(root, 'action').value) && (has('host') || has('service'))) return 'hybrid';
  // A saved test of a tool list has `tools` too.
  return Array.isArray(toolsOf(root).value) && !has('expect') ? 'mcp' : undefined;
}

/**
 * Reads an API description. `rules` are those that its extensions may name; an operation's `entry` may also name the
 * standard rules. There is no `api` if a finding is an error.
 */
export function readApi(file: ParsedFile, rules: RuleBody[]): { api?: ApiDescription; findings: Finding[] } {
  const source = openSource(file);
  const kind = apiKind(file.value) ?? 'openapi';
  const schemas = createSchemaReader(source);
  const listing = readers[kind].list(source, schemas, createExtensionReader(source, rules));
  if (!listing) return { findings: placeFindings(source.findings) };

  const shapes = schemas.finish();
  listing.references?.checkRest();
  checkKeys(source, listing.operations);
  if (hasErrors(source.findings)) return { findings: placeFindings(source.findings) };
  if (listing.operations.length === 0) {
    const message = 'The file describes no operations.';
    source.report(source.root, {
      severity: 'warning',
      code: 'no-operations',
      message,
      advice: 'Check that it is the whole description.',
    });
  }

  const { title, version, basePath } = listing;
  const places = new Map(listing.operations.map(({ operation, place }) => [operation.key, place]));
  const locate = (key: string) => {
    const place = places.get(key);
    return place && source.locate(place);
  };
  // Here scopes only describe, so a fault in them stops nothing. Whoever enforces them reads them again.
  const scopesOf = readers[kind].scopes({ ...source, report() {} });
  const operations = listing.operations.map(({ operation, security }) => {
    const scopes = security ? scopesOf(security).map((all) => all.join(' ')) : [];
    return scopes.length === 0 || scopes.includes('') ? operation : { ...operation, scopes };
  });
  return {
    api: { kind, title, version, basePath, operations, shapes, locate },
    findings: placeFindings(source.findings),
  };
}
