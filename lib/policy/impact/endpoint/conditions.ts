import { celString, namesUsed, parseExpression, type SyntaxNode } from '@/lib/policy/cel/syntax';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { writePermission } from '@/lib/policy/document/write';
import { stableJson } from '@/lib/policy/draft/same';
import { readsPermission } from '@/lib/policy/endpoint/variables';
import { callOf, pathOf, printCel } from '@/lib/policy/export/gateway/cel-tree';
import { always, type Formula, formulaOf, restingOn } from '@/lib/policy/impact/logic/formula';
import { isRecord, valueUnder } from '@/lib/policy/json/values';
import { onceEach } from '@/lib/policy/resource/outline';

type Use = 'req-acc' | 'res-fil' | 'row';

const isPermission = (variable: string, use: Use) =>
  readsPermission(variable) && !(use === 'row' && variable === 'row');

const readsKey = (variable: string, use: Use) =>
  variable === 'pathParameters' || variable === 'context' || (variable === 'endpoint' && use !== 'req-acc');

const keysInPermission = ([variable = '', ...fields]: string[]) =>
  variable === 'permission' ? fields : [variable, ...fields];

/** The expression with the texts and lists of texts that it reads from `permission` written in. */
function withPermission(tree: SyntaxNode, permission: unknown, use: Use): string {
  const read = (node: SyntaxNode | undefined, bound: readonly string[]) => {
    const path = pathOf(node);
    const [variable = 'context'] = path ?? [];
    return path && variable !== 'context' && isPermission(variable, use) && !bound.includes(variable)
      ? keysInPermission(path)
      : undefined;
  };
  return printCel(tree, (node, bound) => {
    const call = callOf(node);
    const tested = call?.name === 'has' ? read(call.operands[0], bound) : undefined;
    if (tested) {
      const isKnown = isRecord(valueUnder(permission, tested.slice(0, -1)));
      return isKnown ? String(valueUnder(permission, tested) !== undefined) : printCel(node);
    }
    const keys = read(node, bound);
    const value = keys && valueUnder(permission, keys);
    if (typeof value === 'string') return celString(value);
    const isTexts = Array.isArray(value) && value.every((item) => typeof item === 'string');
    return isTexts ? `[${value.map(celString).join(', ')}]` : undefined;
  });
}

/** Gives an expression's meaning on one endpoint, which depends on what it reads of that endpoint's entry and key. */
export function createConditions() {
  const referencesOf = onceEach((text) => namesUsed(text).references);
  const treeOf = onceEach(parseExpression);
  const plain = onceEach((text) => formulaOf(text));

  return (text: string, use: Use, entry: EndpointEntry): Formula => {
    if (text === 'true') return always;
    const readIn = (source: string) =>
      referencesOf(source).filter(({ variable }) => isPermission(variable, use) || readsKey(variable, use));
    const tree = readIn(text).length > 0 && treeOf(text);
    if (!tree) return plain(text);
    const permission = writePermission(entry);
    const parameters = entry.key.split('/').flatMap((segment, at) => (segment.includes('{') ? [at, segment] : []));
    const valueRead = ({ variable, fields }: { variable: string; fields: string[] }) => {
      if (variable === 'context') return [parameters, permission];
      if (variable === 'pathParameters') return parameters.map((each) => String(each).replace(/@\w+$/, ''));
      return variable === 'endpoint' ? entry.key : valueUnder(permission, keysInPermission([variable, ...fields]));
    };
    const basisOf = (source: string) => readIn(source).map((reference) => `(${stableJson(valueRead(reference))})`);
    return restingOn(plain(withPermission(tree, permission, use)), (atom) => basisOf(atom.text).sort().join(''));
  };
}

export type Conditions = ReturnType<typeof createConditions>;
