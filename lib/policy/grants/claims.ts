import { jsonItems, splitWords } from '@/lib/policy/document/lists';
import type { AccessConfig, Holder } from '@/lib/policy/document/types';
import { claimItems, claimNames, claimReader } from '@/lib/policy/endpoint/claims';
import { isRecord, own } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';

/** The claim with one more name, in the form that it had, so that a rule's CEL reads it as before. */
function appended(claim: unknown, name: string): unknown {
  if (Array.isArray(claim)) return [...claim, name];
  if (typeof claim !== 'string') return [...(claimItems(claim) ?? []), name];
  const items = jsonItems(claim);
  if (items) return JSON.stringify([...items, name]);
  if (splitWords(name)[0] !== name || name.startsWith('[')) return [...splitWords(claim), name];
  return claim === '' ? name : `${claim} ${name}`;
}

function withValue(map: unknown, [key, ...below]: string[], value: unknown): Claims {
  const record = isRecord(map) ? map : {};
  return { ...record, [key ?? '']: below.length === 0 ? value : withValue(own(record, key ?? ''), below, value) };
}

function withName(claims: Claims, places: readonly string[], name: string): Claims {
  // `scp` is read for groups, but a group must not become an OAuth scope while another claim can hold it.
  const usable = places.length > 1 ? places.filter((place) => place !== 'scp') : places;
  const present = usable.filter((place) => claimReader(place)(claims) !== undefined);
  return (present.length > 0 ? present : usable.slice(0, 1)).reduce((result, place) => {
    const claim = claimReader(place)(result) ?? (place.endsWith('s') ? [] : '');
    if (claimItems(claim)?.includes(name)) return result;
    const isTop = Object.hasOwn(result, place) || place.includes('//');
    return withValue(result, isTop ? [place] : place.split('/'), appended(claim, name));
  }, claims);
}

/** Reads and writes a token's claims where an API's `claimMappings` say that they are. */
export function claimEditor({ claimMappings }: AccessConfig) {
  const placesOf = claimNames(claimMappings);
  const idReaders = placesOf('user').map(claimReader);
  return {
    /** The names that a token knows its caller by. An address that its issuer calls unverified is nobody's. */
    namesIn(claims: Claims): unknown[] {
      const [email, verified] = [own(claims, 'email'), own(claims, 'email_verified')];
      const ids = idReaders.map((read) => read(claims));
      return verified === false || verified === 'false' ? ids.filter((id) => id !== email) : [...ids, email];
    },

    /** A copy that also holds these. */
    adding: (claims: Claims, holders: readonly Holder[]) =>
      holders.reduce((result, { dimension, name }) => withName(result, placesOf(dimension), name), claims),
  };
}
