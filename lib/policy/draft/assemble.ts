import { layoutOf } from '@/lib/policy/api/layout';
import type { LayoutOf } from '@/lib/policy/api/types';
import { defaultConfig } from '@/lib/policy/document/defaults';
import type { EndpointEntry, PolicyDocument, RuleBody } from '@/lib/policy/document/types';
import { keyShape } from '@/lib/policy/endpoint/key';
import { inCanonicalOrder } from '@/lib/policy/export/order';
import { inheritance } from './inherit';
import { noParents, type Parents } from './lineage';
import type { ApiDraft } from './types';

export const emptyDraft = (): ApiDraft => ({
  config: defaultConfig(),
  endpoints: [],
  basePath: '',
  shapes: [],
  hasPolicyFile: false,
});

export const rulesOf = (entry: EndpointEntry) => [...entry.requestRules, ...entry.responseRules];

export const listedEntries = ({ endpoints }: Pick<ApiDraft, 'endpoints'>) =>
  endpoints.filter(({ listed }) => listed).map(({ entry }) => entry);

const inherited = new WeakMap<EndpointEntry, { lineage: string; entry: EndpointEntry }>();

/** An entry gives the same object for as long as the parents stay the same. */
function withInheritance(entries: EndpointEntry[], parents: Parents): EndpointEntry[] {
  if (parents.size === 0) return entries;
  const [inherit, lineage] = [inheritance(parents), JSON.stringify([...parents])];
  return entries.map((own) => {
    const known = inherited.get(own);
    const entry = known?.lineage === lineage ? known.entry : inherit(own).entry;
    inherited.set(own, { lineage, entry });
    return entry;
  });
}

/** The draft as the runtime takes it, with the rules that it uses and what its roles inherit. Equal drafts give equal documents. */
export function assemble(
  draft: Pick<ApiDraft, 'config' | 'endpoints'>,
  library: ReadonlyMap<string, RuleBody>,
  parents: Parents = noParents,
): PolicyDocument {
  const endpoints = withInheritance(listedEntries(draft), parents);
  const rules = [...new Set(endpoints.flatMap(rulesOf))].flatMap((ruleId) => library.get(ruleId) ?? []);
  return inCanonicalOrder({ config: draft.config, rules, endpoints });
}

/** What the specification adds to a document, for warnings and exports. */
export function schemaFacts({ endpoints, shapes }: ApiDraft): { layoutOf: LayoutOf; knownKeys: string[] } {
  const responses = new Map(endpoints.map(({ entry, operation }) => [keyShape(entry.key), operation?.response]));
  return {
    knownKeys: endpoints.filter(({ retired }) => !retired).map(({ entry }) => entry.key),
    layoutOf({ key, rowsAt }) {
      const response = responses.get(keyShape(key));
      return response && layoutOf(response, shapes, rowsAt);
    },
  };
}
