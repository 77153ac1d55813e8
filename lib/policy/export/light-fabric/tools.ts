import { CLAIMS_PATH } from '@/lib/policy/cel/context';
import { namesUsed } from '@/lib/policy/cel/syntax';
import { nameProblem } from '@/lib/policy/document/names';
import { splitAttribute } from '@/lib/policy/document/spelling';
import { type AccessConfig, ATTRIBUTE_SEPARATOR, type RuleBody } from '@/lib/policy/document/types';
import type { ParsedKey } from '@/lib/policy/endpoint/key';
import { withHolders } from '@/lib/policy/export/gateway/caller';
import { dimensionsOf, type Endpoint } from '@/lib/policy/export/gateway/endpoints';
import { examplesFor } from '@/lib/policy/export/gateway/examples';
import { recordAt } from '@/lib/policy/export/gateway/facts';
import type { Gap } from '@/lib/policy/export/gateway/gaps';
import { memoised } from '@/lib/policy/memoised';
import type { Question } from '@/lib/policy/question';
import { isNestedClaim } from './grants';

// Before it runs a tool's rules, and to list tools in `permission` mode, Light-Fabric guesses from each rule's id and
// text that it checks `permission.roles` or `permission.groups`. Exported text never prompts a guess, so the id steers it.

const GUESSES = ['role', 'group'] as const;
type Guess = (typeof GUESSES)[number];

/** The guess cannot read a nested claim, and the role action always prompts one. */
export const canUseRoleAction = (kind: ParsedKey['kind'], config: AccessConfig) =>
  !isNestedClaim('role', config) || (kind !== 'tool' && config.toolsList.mode === 'none');

/** The grants that Lightkeeper's own tool list takes a rule with no action to check. */
const grantsRead = memoised(({ expression, actions }: RuleBody) => {
  const references = actions.length > 0 ? [] : namesUsed(expression).references;
  return GUESSES.filter((guess) =>
    references.some(({ variable, fields }) => variable === 'permission' && fields[0] === `${guess}s`),
  ).slice(0, 1);
});

/** What the gateway should guess. A rule's text is a safe ground for one only where the tool list needs it. */
export function guessFor(rule: RuleBody, config: AccessConfig): Guess | undefined {
  const evident = [...dimensionsOf(rule), ...(config.toolsList.mode === 'permission' ? grantsRead(rule) : [])];
  return GUESSES.find((guess) => evident.includes(guess) && !isNestedClaim(guess, config));
}

/** An id that prompts this guess and no other. The gateway looks for the words in lower case. */
export function idFor(ruleId: string, guess: Guess | 'action' | undefined): string {
  if (guess === 'action') return ruleId;
  if (guess === 'role') return ruleId.includes('role') ? ruleId : `${ruleId}-role`;
  const neutral = ruleId.replaceAll('role', 'Role');
  if (guess === 'group') return /group|scp/.test(neutral) ? neutral : `${neutral}-group`;
  return neutral.replaceAll('group', 'Group').replaceAll('scp', 'Scp');
}

/** A tool list for a caller with each mix of the endpoint's kinds of grant. */
function* toolLists(endpoint: Endpoint, config: AccessConfig): Generator<Question> {
  const kinds = Object.entries(endpoint.grants).map(([dimension, { names }]) =>
    names.slice(0, dimension === 'attribute' ? undefined : 1).map((name) => ({ dimension, name })),
  );
  for (let mix = 0; mix < 2 ** kinds.length; mix++) {
    const holders = kinds.filter((_, index) => mix & (1 << index)).flat();
    yield {
      tools: [{ name: 'example', endpoint: endpoint.key }],
      claims: recordAt(withHolders({}, holders, config), CLAIMS_PATH),
    };
  }
}

function visibilityGaps(endpoint: Endpoint, config: AccessConfig): Gap[] {
  const visibility = endpoint.visibility ?? [];
  const firsts = visibility.flatMap(({ dimension, names }) => names.slice(0, 1).map((name) => ({ dimension, name })));
  return visibility.flatMap(({ dimension, names }) => {
    const name =
      dimension === 'attribute' || isNestedClaim(dimension, config)
        ? names[0]
        : names.find((name) => nameProblem({ dimension, name }));
    if (name === undefined) return [];
    const [attribute, value = 'yes'] = splitAttribute(name);
    const held =
      dimension === 'attribute' ? [attribute + ATTRIBUTE_SEPARATOR + value, `other${ATTRIBUTE_SEPARATOR}yes`] : [name];
    const holders = [
      ...firsts.filter((holder) => holder.dimension !== dimension),
      ...held.map((name) => ({ dimension, name })),
    ];
    return {
      code: 'export-visibility',
      message: `Light-Fabric matches a tool's visibility only to plain words in a top-level claim, so it may refuse a caller who has the ${dimension} "${name}".`,
      advice: 'Remove that dimension from the visibility block, and grant by it instead.',
      endpoint,
      path: ['visibility'],
      enforced: { ...endpoint, visibility: [{ dimension: 'role', names: ['(nobody)'] }] },
      questions: examplesFor(endpoint, config, { holders, asTool: true }),
      onlyIfShown: endpoint.access.every((rule) => rule.expression === 'true'),
    };
  });
}

/** Where the gateway's guesses would list or refuse a tool otherwise than Lightkeeper does. */
export function toolGaps(endpoint: Endpoint, config: AccessConfig): { gaps: Gap[]; notes: Gap[] } {
  if (endpoint.visibility?.length) return { gaps: visibilityGaps(endpoint, config), notes: [] };
  if (config.toolsList.mode !== 'permission') return { gaps: [], notes: [] };
  const guessed = (rule: RuleBody) =>
    GUESSES.filter((guess) => guess === guessFor(rule, config)).map((kind) => ({ kind }));
  const evident = (rule: RuleBody) => new Set([...dimensionsOf(rule), ...grantsRead(rule)]);

  const unlisted = endpoint.access
    .filter((rule) => evident(rule).size > guessed(rule).length)
    .map((rule) => ({
      code: 'export-tool-list',
      message: `In permission mode Light-Fabric lists tools by roles or groups in a top-level claim alone, so it misjudges the rule "${rule.ruleId}".`,
      advice: "Set the tool list's mode to cel.",
      endpoint,
      rule,
      enforced: {
        ...endpoint,
        access: endpoint.access.map((each) => ({ ...each, expression: 'true', actions: guessed(each) })),
      },
      questions: toolLists(endpoint, config),
      onlyIfShown: true,
    }));
  const notes = endpoint.access
    .filter((rule) => rule.actions.length < guessed(rule).length)
    .map((rule) => ({
      code: 'export-guessed-rule',
      message: `Light-Fabric refuses a tool call by the rule "${rule.ruleId}" unless the caller holds a granted ${guessFor(rule, config)}, whatever its condition says.`,
      advice: `Add the ${guessFor(rule, config)} action if that is what the rule means, or set the tool list's mode to cel.`,
      endpoint,
      rule,
    }));
  const enforced = {
    ...endpoint,
    access: endpoint.access.map((each) => ({ ...each, actions: [...each.actions, ...guessed(each)] })),
  };
  const refusing = notes.map((note) => ({
    ...note,
    enforced,
    questions: examplesFor(endpoint, config, { asTool: true }),
    onlyIfShown: true,
  }));
  return { gaps: [...unlisted, ...refusing], notes };
}
