import { holderFromParam, links, questionFromFragment } from '@/components/shared/links';
import { revisionFromParam } from '@/components/shared/revision-param';
import type { Holder } from '@/lib/policy/document/types';
import { distinctHolders } from '@/lib/policy/draft/holders';
import { tryParseJson } from '@/lib/policy/json/parse';
import { type Edits, edits as editsSchema } from './form';
import { formOfQuestion } from './form-of-question';

/** All that a simulation depends on, besides the policy. A pick that is left out is made for the user. */
export interface Scenario {
  apiId?: string;
  apiVersion?: string;
  revision?: number;
  /** A revision whose answer is shown too, as the one before. */
  against?: number;
  endpoint?: string;
  holders?: Holder[];
  edits: Edits;
  /** The link's fragment could not be read, so this is not the simulation that was shared. */
  damaged?: boolean;
}

function editsIn(fragment: URLSearchParams): Edits | undefined {
  const text = fragment.get('edits');
  if (text !== null) return editsSchema.safeParse(tryParseJson(text)).data;
  return fragment.has('question') ? formOfQuestion(questionFromFragment(fragment.toString())) : {};
}

export function scenarioAt({ search, hash }: { search: string; hash: string }): Scenario {
  const params = new URLSearchParams(search);
  const text = (name: string) => params.get(name) || undefined;
  const holders = params.getAll('holder').flatMap((param) => holderFromParam(param) ?? []);
  const edits = editsIn(new URLSearchParams(hash.slice(1)));
  return {
    apiId: text('api'),
    apiVersion: text('version'),
    revision: revisionFromParam(text('revision')),
    against: revisionFromParam(text('against')),
    endpoint: text('endpoint'),
    holders: params.has('holder') ? distinctHolders(holders) : undefined,
    edits: edits ?? {},
    damaged: !edits,
  };
}

/** Picks go in the query. What was typed goes in the fragment, which no server sees. */
export function addressOf({ apiId, apiVersion, revision, against, endpoint, holders, edits }: Scenario): string {
  const picks = links.simulator({ apiId, apiVersion, revision, against, endpoint, holders });
  // With no `holder` at all, one would be picked.
  const nobody = holders?.length === 0 ? `${picks.includes('?') ? '&' : '?'}holder=` : '';
  const typed = JSON.stringify(edits);
  return picks + nobody + (typed === '{}' ? '' : `#${new URLSearchParams({ edits: typed })}`);
}
