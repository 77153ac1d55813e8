import { isMixed, routeOf } from '@/lib/policy/export/gateway/key-tree';
import { plainKey, spellingsOf } from '@/lib/policy/export/gateway/paths';
import { lengthenKeys } from './lengths';

/**
 * For each key, the keys that make Light-Fabric pick its entry for the same requests: two where a path has to be
 * encoded, since the gateway decodes nothing, and none where it cannot match the key.
 */
export function gatewayKeys(keys: readonly string[]): Map<string, string[]> {
  const spelled = keys.map((key) => {
    const route = routeOf(key);
    const texts = route.kind === 'http' ? spellingsOf(plainKey(key)) : [plainKey(key)];
    return { key, routes: route.segments.some(isMixed) ? [] : texts.map((text) => ({ ...route, key: text })) };
  });
  const longer = lengthenKeys(spelled.flatMap(({ routes }) => routes));
  return new Map(spelled.map(({ key, routes }) => [key, routes.map((route) => longer.get(route.key) ?? route.key)]));
}
