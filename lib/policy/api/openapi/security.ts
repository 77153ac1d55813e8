import {
  child,
  entriesOf,
  isAbsent,
  oncePerValue,
  oneOrMany,
  type Place,
  reportMalformed,
  type Source,
} from '@/lib/policy/api/source';
import { splitWords } from '@/lib/policy/document/lists';
import { isRecord } from '@/lib/policy/json/values';

/** Reads the alternatives that an operation asks of a token, from its `security` or else the file's. */
export function createSecurityReader(source: Source) {
  const { root } = source;
  const declared = [child(root, 'securityDefinitions'), child(child(root, 'components'), 'securitySchemes')];
  const tokenSchemes = new Set(
    declared.flatMap(entriesOf).flatMap(([name, scheme]) => {
      const kind = `${source.text(child(scheme, 'type'))} ${source.text(child(scheme, 'scheme'))}`;
      return /oauth2|openIdConnect|bearer/i.test(kind) ? [name] : [];
    }),
  );

  function malformed(place: Place): never[] {
    const advice = 'Write it as a list of schemes, each with its scopes: "- oauth: [accounts.read]".';
    reportMalformed(source, place, 'This security requirement cannot be read.', advice);
    return [];
  }

  function scopesIn(list: Place): string[] {
    if (isAbsent(list)) return [];
    return oneOrMany(list).flatMap((scope) => {
      const text = source.text(scope);
      return text === undefined ? malformed(scope) : splitWords(text);
    });
  }

  const read = oncePerValue((security) =>
    oneOrMany(security).flatMap((alternative): string[][] => {
      if (!isRecord(alternative.value)) return malformed(alternative);
      const schemes = entriesOf(alternative);
      const scopes = schemes.flatMap(([, list]) => scopesIn(list));
      // An API key or a password is not checked here, so its alternative must not excuse a token from its scopes.
      const suitsToken = schemes.length === 0 || scopes.length > 0 || schemes.every(([name]) => tokenSchemes.has(name));
      return suitsToken ? [scopes] : [];
    }),
  );

  return (own: Place) => {
    const security = isAbsent(own) ? child(root, 'security') : own;
    return isAbsent(security) ? [] : read(security);
  };
}
