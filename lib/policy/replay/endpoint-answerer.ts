import { compiledOnce } from '@/lib/policy/compile';
import { documentReads, dotted, firstMissing } from '@/lib/policy/distribution/reads';
import type { EndpointEntry, Holder, PolicyDocument } from '@/lib/policy/document/types';
import { stableJson } from '@/lib/policy/draft/same';
import type { Claims } from '@/lib/policy/question';
import type { Answerer, Filters, Replayed } from './answer';

const unfiltered: Filters = { forAnyone: '', forCaller: () => '' };
const unmatched = { reads: ['path'], filters: unfiltered };

const claimsIn = ({ question }: Replayed): Claims =>
  ('request' in question ? question.request.claims : 'tool' in question ? question.tool.claims : undefined) ?? {};

/** Answers requests and tool calls for one API version. It throws if the document does not compile. */
export function endpointAnswerer(document: PolicyDocument): Answerer {
  const policy = compiledOnce(document);
  const { entryOf, readsOf, dimensionNamed } = documentReads(document);
  const { defaultInclude, claimMappings } = document.config;
  const bodies = new Map(document.rules.map(({ ruleId, expression, actions }) => [ruleId, { expression, actions }]));

  function filtersOf(entry: EndpointEntry, reads: string[]): Filters {
    const { rowsAt, otherKeys } = entry;
    const rules = entry.responseRules.flatMap((id) => bodies.get(id) ?? []);
    if (rules.length === 0) return unfiltered;
    const runs = (kind: string) => rules.some(({ actions }) => actions.some((action) => action.kind === kind));
    const [rows, columns = []] = [runs('rows') ? entry.rows : undefined, runs('columns') ? entry.columns : []];
    // A rule that only applies the entries says nothing that they do not.
    const free = rules.filter(
      ({ expression, actions }) => expression !== 'true' || actions.some((each) => 'rowExpression' in each),
    );
    const readsEntry = free.length > 0 && /permission|roles|\bcol\b/.test(stableJson(free));
    const shared = free.length === 0 ? [] : [stableJson([rules, readsEntry && { ...entry, requestRules: [] }])];

    return {
      forAnyone: stableJson([rules, shared, rows, columns, rowsAt, otherKeys, defaultInclude, claimMappings]),
      forCaller(decision) {
        const missing = firstMissing(decision.omitted, reads);
        if (missing) return { cause: 'omitted', detail: missing };
        const claims = claimsIn(decision);
        const holds = ({ dimension, name }: Holder) => dimensionNamed(dimension).namesHeld(claims).includes(name);
        const held = rows?.filter(holds);
        const limits = [
          ...(held?.length === 0 && !defaultInclude ? ['no rows'] : []),
          ...(held ?? []).flatMap(({ conditions }) => (conditions === 'all' ? [] : conditions.map(stableJson))),
          ...columns.filter(holds).map((list) => stableJson([list.mode, [...list.columns].sort()])),
          ...shared,
        ];
        return limits.length === 0 ? '' : stableJson([[...new Set(limits)].sort(), rowsAt]);
      },
    };
  }

  const known = new Map<string | undefined, typeof unmatched>();
  function factsOf(key: string | undefined) {
    const entry = entryOf(key);
    const reads = entry && readsOf(entry);
    const facts = reads
      ? { reads: ['path', ...dotted(reads.verdict)], filters: filtersOf(entry, dotted(reads.filters)) }
      : unmatched;
    known.set(key, facts);
    return facts;
  }

  return ({ question, omitted }) => {
    if (!('request' in question || 'tool' in question)) return { cause: 'omitted', detail: 'tools' };
    const { allowed, reason, endpoint } =
      'request' in question ? policy.authorizeRequest(question.request) : policy.authorizeTool(question.tool);
    const { reads, filters } = known.get(endpoint) ?? factsOf(endpoint);
    const missing = firstMissing(omitted, reads);
    return missing ? { cause: 'omitted', detail: missing } : { allowed, reason, filters };
  };
}
