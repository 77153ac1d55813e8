import type { PolicyDocument } from '@/lib/policy/document/types';
import { splitKey } from '@/lib/policy/endpoint/key';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { readPrefix, spellingsOf } from '@/lib/policy/export/gateway/paths';

const HYBRID_PARTS = 4;

/**
 * Light-Fabric tests a skip prefix as a plain prefix of the key, so each is written with what ends it. A whole hybrid id
 * has nothing after it: it is returned in `openKeys`, to be an entry that allows everybody. `lost` do not carry over whole.
 */
export function boundSkips({ config, endpoints }: PolicyDocument, knownKeys: readonly string[], gaps: Gap[]) {
  const keys = [...endpoints.map(({ key }) => key), ...knownKeys];
  const firstSegments = new Set(keys.map((key) => splitKey(key).path.split('/')[0]));
  const openKeys: string[] = [];
  const lost: string[] = [];

  function bound(prefix: string, index: number): string[] {
    const { path, itself, method, below } = readPrefix(prefix);
    if (itself && !path.startsWith('/') && path.split('/').length >= HYBRID_PARTS) {
      if (['', 'post', 'call'].includes(method)) openKeys.push(path);
      return [];
    }
    // A word that starts no key may be the name of a tool whose key is something else.
    if (itself && !path.includes('/') && !firstSegments.has(path)) {
      lost.push(prefix);
      gaps.push({
        code: 'export-skipped-tool',
        message: `Light-Fabric would also exempt every tool whose name starts with "${path}", so the export exempts the key ${path}@call alone.`,
        advice: `Skip the tool's key in place of its name, or add the endpoint ${path}@call if that is its key.`,
        path: ['config', 'skipPathPrefixes', index],
        questions: ['/other@get', ...keys].map((endpoint) => ({ tool: { name: path, endpoint } })),
        onlyIfShown: true,
      });
    }
    return [...(below ? [below] : []), ...(itself ? [`${path}@${method}`] : [])];
  }

  return { prefixes: [...new Set(config.skipPathPrefixes.flatMap(bound).flatMap(spellingsOf))], openKeys, lost };
}
