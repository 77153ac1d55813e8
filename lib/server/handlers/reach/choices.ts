import { versionId } from '@/lib/contracts/fields';
import { getReachChoice } from '@/lib/contracts/reach/review';
import type { LayoutOf } from '@/lib/policy/api/types';
import { NO_COLUMN } from '@/lib/policy/document/types';
import { entryFinder } from '@/lib/policy/draft/followers';
import { factsOf } from '@/lib/server/handlers/review/compare';
import { answer } from '@/lib/server/rpc/handler';
import { askedPolicy } from './asked';

const MOST_ENDPOINTS = 100;

export const choiceHandler = answer(getReachChoice, async ({ at, search, columnsOf }, { store }) => {
  const { versions, targets, revision } = await askedPolicy(store, at);
  const words = search.toLowerCase().split(/\s+/);
  const endpoints = versions.flatMap(({ apiId, apiVersion, keys }) =>
    keys
      .filter((key) => words.every((word) => `${apiId} ${apiVersion} ${key}`.toLowerCase().includes(word)))
      .slice(0, MOST_ENDPOINTS)
      .map((endpoint) => ({ apiId, apiVersion, endpoint })),
  );

  /** Those of the response's schema, and any other that a filter names. */
  async function columns(): Promise<string[]> {
    const version = columnsOf && versions.find((each) => versionId(each) === versionId(columnsOf));
    if (!version) return [];
    const { config, endpoints: entries } = version.document;
    const key = columnsOf.endpoint;
    const entry = entries.find((each) => each.key === key) ?? entryFinder(config, entries)(key);
    const { layoutOf }: { layoutOf?: LayoutOf } = await factsOf(store, {
      apiId: version.apiId,
      apiVersion: version.apiVersion,
    });
    const asked = { requestRules: [], responseRules: [], grants: {}, key, rowsAt: entry?.rowsAt };
    const described = layoutOf?.(asked)?.columns.map(({ name }) => name);
    const named = entry?.columns?.flatMap((list) => list.columns) ?? [];
    return [...new Set([...(described ?? []), ...named])].filter((name) => name !== NO_COLUMN);
  }

  return { revision, endpoints: endpoints.slice(0, MOST_ENDPOINTS), columns: await columns(), permissions: targets() };
});
