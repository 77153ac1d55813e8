import { namesUsed } from '@/lib/policy/cel/syntax';
import type { PolicyDocument, RuleBody } from '@/lib/policy/document/types';
import { compileSkips } from '@/lib/policy/endpoint/skip';
import { memoised } from '@/lib/policy/memoised';
import { indexKeys, type KeyIndex } from './key-index';

interface EndpointFacts {
  key: string;
  filtered: boolean;
  readsBody: boolean;
}

/** What must be known of a policy before it is asked: which requests it exempts, reads the body of, or filters. */
export interface Survey extends KeyIndex<EndpointFacts> {
  enabled: boolean;
  skips(path: string, method: string): boolean;
  readsBody(path: string, method: string): boolean;
}

const bodyVariables = ['requestBody', 'requestBodyText', 'toolArguments', 'context'];

function readsBody({ expression, actions }: RuleBody): boolean {
  const texts = [expression, ...actions.flatMap((action) => (action.kind === 'cel-rows' ? action.rowExpression : []))];
  return texts.map(namesUsed).some(({ variables }) => bodyVariables.some((name) => variables.has(name)));
}

function survey({ config, rules, endpoints }: PolicyDocument): Survey {
  const readers = new Set(rules.filter(readsBody).map(({ ruleId }) => ruleId));
  const skipOf = compileSkips(config.skipPathPrefixes);
  const facts = endpoints.map(({ key, requestRules, responseRules }) => ({
    key,
    filtered: responseRules.length > 0,
    readsBody: [...requestRules, ...responseRules].some((id) => readers.has(id)),
  }));
  const index = indexKeys(facts);
  const bodyIsRead = (path: string, method: string): boolean =>
    index.find(path, method)?.readsBody || (method === 'head' && bodyIsRead(path, 'get'));
  return {
    ...index,
    enabled: config.enabled,
    skips: (path, method) => skipOf(path, method) !== undefined,
    readsBody: (path, method) => readers.size > 0 && bodyIsRead(path, method),
  };
}

export const surveyOf = memoised(survey);
