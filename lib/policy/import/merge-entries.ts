import { deniedEntry } from '@/lib/policy/document/standard-rules';
import type { EndpointEntry, RuleBody } from '@/lib/policy/document/types';
import { isUntouched } from '@/lib/policy/draft/same';
import type { DraftEndpoint } from '@/lib/policy/draft/types';
import { keyShape } from '@/lib/policy/endpoint/key';
import type { Finding } from '@/lib/policy/findings';
import { rekeyed } from './keys';
import { retire } from './merge-operations';

interface Options {
  rules: ReadonlyMap<string, RuleBody>;
  /** The entries are a whole rule.yml, so an endpoint that it does not name loses its policy. */
  whole: boolean;
  /** A specification came with them, so what it retires stays retired. */
  withSpec: boolean;
  findings: Finding[];
}

const stillRetired = (key: string): Finding => ({
  severity: 'warning',
  code: 'retired-endpoint-granted',
  path: ['rules', 'endpointRules', key],
  endpoint: key,
  message: `${key} is no longer in the specification, so it is retired and this entry is left out.`,
  advice: 'Remove the entry. To keep the endpoint open, import this file again without the specification.',
});

const withoutPolicy = (endpoint: DraftEndpoint): DraftEndpoint =>
  endpoint.origin === 'policy' ? retire(endpoint) : { ...endpoint, entry: deniedEntry(endpoint.entry.key) };

/** Gives each entry to the endpoint of its shape, or to a new one. */
export function mergeEntries(
  endpoints: readonly DraftEndpoint[],
  entries: readonly EndpointEntry[],
  { rules, whole, withSpec, findings }: Options,
): DraftEndpoint[] {
  const unnamed = new Set(endpoints);
  const byShape = new Map(endpoints.map((endpoint) => [keyShape(endpoint.entry.key), endpoint]));

  const named = entries.map((entry): DraftEndpoint => {
    const known = byShape.get(keyShape(entry.key));
    // A second entry of one shape becomes an endpoint too, so that validation refuses the pair.
    if (!known || !unnamed.delete(known)) return { entry, origin: 'policy', retired: false, listed: true };
    if (known.retired) {
      if (isUntouched(entry)) return known;
      if (!withSpec || known.origin !== 'spec') return { ...known, entry, origin: 'policy', retired: false };
      findings.push(stillRetired(entry.key));
      return known;
    }
    return { ...known, listed: true, entry: known.origin === 'spec' ? rekeyed(entry, known.entry.key, rules) : entry };
  });
  return [...named, ...(whole ? [...unnamed].map(withoutPolicy) : unnamed)];
}
