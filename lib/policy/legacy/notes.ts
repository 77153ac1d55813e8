// All that a conversion says short of refusing: where the original was unsafe, and where the two differ.
import { type Note, quote } from './report';

const warning = (code: string, says: string, advice: string): Note => ({ severity: 'warning', code, says, advice });
const info = (code: string, says: string, advice: string): Note => ({ severity: 'info', code, says, advice });

export const notes = {
  converted: (unkept: string[]) =>
    info(
      'legacy-converted',
      `was converted to CEL.${unkept.length > 0 ? ` Fields that decide nothing are not kept: ${unkept.join(', ')}.` : ''}`,
      'Compare the two before you publish.',
    ),
  notAccess: (ruleType: string) =>
    warning(
      'not-access-rule',
      `is a ${quote(ruleType)} rule, not an access rule, so it is left out.`,
      "Keep it in the gateway's own configuration.",
    ),
  unknownField: (field: string) =>
    warning('legacy-unread', `has the unknown field ${quote(field)}, which is left out.`, 'Remove it.'),
  unnamedRow: warning(
    'legacy-unread',
    'is not named in conditionExpression, so it has no effect.',
    'Name it there or remove it.',
  ),
  unreadJoinCodes: warning(
    'legacy-unread',
    'has a conditionExpression, so its join codes have no effect.',
    'Remove the join codes.',
  ),
  extraValues: warning(
    'legacy-unread',
    'has several values, but its operator reads only the first.',
    'Use inList or containsAny to test them all.',
  ),
  unreadDateFormat: warning(
    'legacy-unread',
    'compares dates as text, as Java did, whatever their format.',
    'Check that both sides are written year first, in one format and time zone.',
  ),

  leadingOr: warning(
    'legacy-leading-or',
    'has no effect: Java starts from true, so rows joined by OR at the start are ignored.',
    'Join the first row with AND, and import again.',
  ),
  alwaysTrue: warning(
    'legacy-always-true',
    'joins every row with OR, which Java took as always true. As there, only an action can refuse a caller.',
    'Join the first row with AND, and import again.',
  ),
  empty: warning(
    'legacy-always-true',
    'has no rows and no actions, so it passes everybody, as it did in Java.',
    'Give it a condition, or remove it.',
  ),
  substring: warning(
    'legacy-substring',
    'matches any substring, as Java did: "admin" is found in "host-admin".',
    'For roles and groups, use a grant or test whole words.',
  ),
  absentPasses: (path: string) =>
    warning(
      'legacy-absent-passes',
      `passes when ${quote(path)} is absent, as it did in Java.`,
      'If the value must be there, require it with has().',
    ),
  bothAbsent: warning(
    'legacy-absent-passes',
    'takes two absent values to match, and one absent value not to, as Java did.',
    'If the values must be there, require them with has().',
  ),
  booleanText: warning(
    'legacy-boolean',
    'compares with text. As in Java, a boolean never equals it, and so always differs from it.',
    'If the value is a boolean, remove the quotes in the CEL.',
  ),
  textLength: (length: number) =>
    warning(
      'legacy-length',
      `compares with the length of its value's text, which is ${length}, as Java did.`,
      'If the value was meant as the length, change the number in the CEL.',
    ),
  literalAt: (value: string) =>
    warning(
      'legacy-literal',
      `compares with the text ${quote(value)}, as Java did, and not with a claim.`,
      'To compare with a claim, give its path as the value and set "expression: true".',
    ),

  javaOnly: (path: string) =>
    warning(
      'legacy-java-only',
      `reads ${quote(path)}, which exists only in Java. This row never holds here, even where Java admitted everybody.`,
      'Test a claim or a request variable instead.',
    ),
  newVariable: (root: string) =>
    warning(
      'legacy-differs',
      `reads ${quote(root)}, which Java's access handler left absent. Here it has a value.`,
      'Check that the rule should now take effect.',
    ),
  filledClaim: (claim: string, from: string) =>
    warning(
      'legacy-differs',
      `reads the claim "${claim}". Unlike Java, Lightkeeper fills a missing "${claim}" from ${from}.`,
      'Check the rule with a token that lacks the claim.',
    ),
  characters: info(
    'legacy-differs',
    'counts characters. Java counted an emoji or a rare script character as two.',
    'Check the limit if such text is expected.',
  ),
  decimalBound: info(
    'legacy-differs',
    'compares any number with its decimal value. Java failed the rule for a whole number.',
    'Check that whole numbers should be compared too.',
  ),
  noJoinCodes: warning(
    'legacy-differs',
    'has no join codes, which Java refused. Here every row must hold.',
    'Check that this is what was meant.',
  ),
  portalForm: warning(
    'legacy-differs',
    'reads "jwt" or "requestData", which no Java engine provides. Here they are the token\'s claims and the ' +
      'request\'s data, "@name" is a claim, and a role, group or position must match whole, not as a substring.',
    'Check that your tokens carry the claims that the CEL reads.',
  ),
  filterCondition: warning(
    'legacy-differs',
    'is a filter with a condition. When it is false, Java sent the whole response; here the response fails.',
    'Make the condition "true" unless the response should fail.',
  ),

  actionOnFailure: warning(
    'legacy-action',
    'ran only when the condition failed, so it is left out. Here a failed condition fails the rule.',
    'If it should decide, give it a rule of its own.',
  ),
  actionRegardless: warning(
    'legacy-action',
    'could run in Java even when the condition failed. Here the condition must hold.',
    'Check that nobody relied on that.',
  ),
  lastActionWon: warning(
    'legacy-action',
    'has several access actions. In Java the last overwrote the verdict; here all must pass.',
    'Remove any action that should not decide.',
  ),
  fineGrained: warning(
    'legacy-action',
    'is now part of the condition. Row "allow-cc" admits its callers whatever the granted roles. ' +
      'Roles match as whole words, and the "roles" claim must be text.',
    'Check that row "allow-cc", if there is one, cannot hold for a request with no token.',
  ),
  fineGrainedWithoutRoles: warning(
    'legacy-action',
    'has no "roles" value, so only a row called "allow-cc" can admit anybody.',
    'Give it the action value "roles: $roles", or remove the action.',
  ),
  fineGrainedUnused: warning(
    'legacy-action',
    'names no roles, so it is left out and the rows alone decide.',
    "To check the endpoint's granted roles too, add RoleBasedAccessControlAction.",
  ),
};
