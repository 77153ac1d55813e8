import { celString } from './cel/syntax';
import type { RuleBody } from './document/types';
import { CLAIMS, select, wordsOf } from './legacy/field-access';

interface Parameter<Name extends string = string> {
  name: Name;
  label: string;
  initial: string;
  help?: string;
}

/** A common rule, made from a few typed values. `build` uses the initial value of any that is not given. */
export interface RuleTemplate {
  id: string;
  title: string;
  description: string;
  parameters: Parameter[];
  build(values: Record<string, string>): RuleBody;
}

function template<Name extends string>(
  about: Omit<RuleTemplate, 'parameters' | 'build'>,
  parameters: Parameter<Name>[],
  write: (typed: (name: Name) => string) => Partial<RuleBody>,
): RuleTemplate {
  const build = (values: Record<string, string>): RuleBody => ({
    ruleId: about.id,
    ruleName: about.title,
    ruleType: 'req-acc',
    ruleDesc: about.description,
    version: '',
    common: false,
    profile: 'strict',
    expression: 'true',
    actions: [],
    ...write((name) => (values[name] ?? parameters.find((known) => known.name === name)?.initial ?? '').trim()),
  });
  return { ...about, parameters, build };
}

const all = (...conditions: string[]) => conditions.join('\n&& ');

// A missing `uid` is filled from `sub`, which in a service's token names the client: it need not be a user.
const isService = (named: string) =>
  all(
    `!has(${CLAIMS}.user_id)`,
    `(!has(${CLAIMS}.uid)\n  || ${CLAIMS}.uid == ${CLAIMS}.sid\n  || ${CLAIMS}.uid == ${CLAIMS}.client_id)`,
    `!(${CLAIMS}.sid in [null, ""])`,
    `${CLAIMS}.sid == ${named}`,
  );

const serviceToken = 'a token that names no user, or names only its own client or service,';

/** Ids are compared as text, since a path has no numbers. A null id is an error, and so matches nothing. */
const idOf = (claim: string) => `string(${select(CLAIMS, claim)})`;

const idClaim: Parameter<'claim'> = {
  name: 'claim',
  label: "Claim with the caller's id",
  initial: 'uid',
  help: 'A missing uid is filled from user_id or sub.',
};

const pathParameter = (initial: string): Parameter<'parameter'> => ({
  name: 'parameter',
  label: 'Path parameter',
  initial,
  help: "Its name in the endpoint's path, without the braces.",
});

function inGroup(claim: string, group: string): string {
  const [groups, name] = [select(CLAIMS, claim), celString(group)];
  return `(type(${groups}) == list\n  ? ${name} in ${groups}\n  : ${groups}.split(" ").exists(word, ${name} in word.split(",")))`;
}

export const ruleTemplates: RuleTemplate[] = [
  template(
    {
      id: 'service-in-path',
      title: 'A service, for itself (path)',
      description: `Allows ${serviceToken} if its sid claim equals a path parameter.`,
    },
    [pathParameter('serviceId')],
    (typed) => ({ expression: isService(select('pathParameters', typed('parameter'))) }),
  ),
  template(
    {
      id: 'service-in-body',
      title: 'A service, for itself (body)',
      description: `Allows ${serviceToken} if its sid claim equals a value in the request body.`,
    },
    [{ name: 'field', label: 'Body field', initial: 'serviceId', help: 'Use dots for a nested field: service.id.' }],
    (typed) => ({ expression: isService(typed('field').split('.').reduce(select, 'requestBody')) }),
  ),
  template(
    {
      id: 'own-record',
      title: 'A user, for their own record',
      description: 'Allows a caller whose id equals a path parameter.',
    },
    [pathParameter('userId'), idClaim],
    (typed) => ({ expression: `${select('pathParameters', typed('parameter'))} == ${idOf(typed('claim'))}` }),
  ),
  template(
    {
      id: 'role-from-group',
      title: 'A role that comes from a group',
      description: "Allows a group's members wherever the role is granted. Make one rule for each group.",
    },
    [
      { name: 'group', label: 'Group', initial: 'frontOffice', help: 'It must match a whole name in the claim.' },
      { name: 'role', label: 'Role that its members hold', initial: 'teller' },
      { name: 'claim', label: "Claim with the caller's groups", initial: 'groups', help: 'Text or a list.' },
    ],
    (typed) => ({
      // Splitting text can give an empty word, which a blank name would match.
      expression:
        typed('group') && typed('role')
          ? all(
              `${celString(typed('role'))} in ${wordsOf('permission.roles')}`,
              inGroup(typed('claim'), typed('group')),
            )
          : 'false',
    }),
  ),
  template(
    {
      id: 'own-rows',
      title: 'Rows that belong to the caller',
      description: "Keeps the rows in which a column equals the caller's id.",
    },
    [{ name: 'column', label: "Column with the owner's id", initial: 'ownerId' }, idClaim],
    (typed) => {
      const [owner, caller] = [`string(${select('row', typed('column'))})`, idOf(typed('claim'))];
      const rowExpression = all(`${owner} == ${caller}`, `${owner} != ""`);
      return { ruleType: 'res-fil', actions: [{ kind: 'cel-rows', rowExpression }] };
    },
  ),
];
