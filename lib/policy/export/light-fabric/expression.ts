import type { ParsedKey } from '@/lib/policy/endpoint/key';
import {
  callOf,
  conjunctsOf,
  isBodyGuard,
  pathOf,
  printCel,
  printConjuncts,
  type Replace,
  treeOf,
} from '@/lib/policy/export/gateway/cel-tree';
import { wordSet } from '@/lib/policy/text';

const STRICT_FUNCTIONS = wordSet('has all exists exists_one map filter containsIgnoreCase contains_ignore_case');
const STANDARD_FUNCTIONS = wordSet(
  'size contains startsWith endsWith matches string bytes int uint double duration timestamp getFullYear getMonth ' +
    'getDate getDayOfMonth getDayOfWeek getDayOfYear getHours getMinutes getSeconds getMilliseconds',
);
const ABSENT_VARIABLES = wordSet(
  'requestMethod requestPath queryParameters pathParameters requestBody requestBodyText responseBody responseBodyJson',
);
// The gateway takes a tool's rule for a check of these grants if its text holds `permission.roles` or `permission.groups`.
const GUESSED = /^(roles|groups)/;

export interface Setting {
  use: 'req-acc' | 'res-fil' | 'row';
  kind: ParsedKey['kind'];
  /** CEL for what `endpoint` holds in the simulator, where the gateway's would hold something else. */
  endpoint?: string;
}

export interface Lack {
  code: string;
  /** What the expression does, to follow the rule's name. */
  what: string;
  advice: string;
}

export interface Rewritten {
  expression: string;
  needsStandard: boolean;
  readsEndpoint: boolean;
  lacks: Lack[];
}

const absent = (name: string, where = ''): Lack => ({
  code: 'export-variable',
  what: `reads ${name}, which Light-Fabric does not give a rule${where}`,
  advice: 'Test a claim, a header or toolArguments instead, or enforce this rule with Lightkeeper.',
});

const uncallable = (name: string, inFilter: boolean): Lack => ({
  code: 'export-function',
  what: `calls ${name}(), which Light-Fabric does not have${inFilter ? ' in a response filter' : ''}`,
  advice: 'Say it with operators, has, exists, all or containsIgnoreCase, or enforce this rule with Lightkeeper.',
});

/** An expression as Light-Fabric needs it, and what it uses that the gateway lacks. Unchanged text keeps its layout. */
export function rewriteExpression(text: string, { use, kind, endpoint }: Setting): Rewritten {
  const result: Rewritten = { expression: text, needsStandard: false, readsEndpoint: false, lacks: [] };

  function variable(name: string, bound: readonly string[]): string | undefined {
    result.readsEndpoint ||= name === 'endpoint';
    if (name === 'endpoint') return endpoint;
    if (name === 'toolName' && kind !== 'tool') return '(toolName == "http" ? "" : toolName)';
    if (name === 'requestBody' && kind === 'http' && !bound.includes('toolArguments')) return 'toolArguments';
    if (name === 'requestBody') result.lacks.push(absent(name, ' for a hybrid operation or a tool'));
    else if (ABSENT_VARIABLES.has(name)) result.lacks.push(absent(name));
    else if (name === 'statusCode' && use === 'row') result.lacks.push(absent(name, "'s row expression"));
    else if (name === 'context') result.lacks.push(absent('the whole of context', ' as it is here'));
    return undefined;
  }

  const replace: Replace = (node, bound) => {
    const call = callOf(node);
    if (call && !STRICT_FUNCTIONS.has(call.name)) {
      const isStandard = STANDARD_FUNCTIONS.has(call.name);
      result.needsStandard ||= isStandard;
      if (!isStandard || use !== 'req-acc') result.lacks.push(uncallable(call.name, isStandard));
    }
    if (isBodyGuard(node) && !bound.includes('responseBody')) return 'true';

    const isTest = call?.name === 'has';
    const [root = '', ...steps] = pathOf(isTest ? call.operands[0] : node) ?? [];
    if (root === '' || bound.includes(root)) return undefined;
    const [name = '', field] = root === 'context' && steps.length > 0 ? steps : [root, ...steps];
    if (
      [name, name === 'permission' && field].some(
        (step) => step === 'col' || (step === 'row' && (use !== 'row' || name !== 'row')),
      )
    ) {
      result.lacks.push(absent('the row or col block', ' in the same spelling'));
    }
    if (
      steps.length === 1 &&
      root === 'permission' &&
      use === 'req-acc' &&
      GUESSED.test(field ?? '') &&
      (isTest || node.op === '.')
    ) {
      return isTest ? `("${field}" in permission)` : `permission["${field}"]`;
    }
    if (root === 'context' && steps.length === 1) {
      if (isTest) return ABSENT_VARIABLES.has(name) ? variable('context', bound) : printCel(node);
      return variable(name, bound) ?? printCel(node);
    }
    return node.op === 'id' ? variable(name, bound) : undefined;
  };

  const conjuncts = conjunctsOf(treeOf(text));
  const rewritten = printConjuncts(
    conjuncts.filter((node) => !isBodyGuard(node)),
    replace,
  );
  const unchanged = rewritten === printConjuncts(conjuncts) && !/permission\.(roles|groups)/.test(text);
  return unchanged ? result : { ...result, expression: rewritten };
}
