import { wordSet } from '@/lib/policy/text';
import { and, type Cel, or } from './cel-text';
import { CLAIMS, hasField, select } from './field-access';
import { notes } from './notes';
import { type Place, quote, refuse } from './report';

/** What a value can be: `text` is a string, and `names` a string or a list of strings. */
type Kind = 'text' | 'names' | 'any';

/** A dotted path of Java's, in CEL. */
export interface Operand {
  /** Evaluating it is an error where a step is missing. */
  value: string;
  kind: Kind;
  /** True where Java reads null. */
  absent: Cel;
  /** True where Java reads a value. Elsewhere it is false or an error. */
  present: Cel;
  /** False where Java fails the rule, because a step of the path meets a list. */
  readable: Cel;
  javaOnly: boolean;
}

interface Start {
  variable: string;
  steps: string[];
  kind: Kind;
  /** The variable need not be a map. */
  loose?: boolean;
  neverNull?: boolean;
  javaOnly?: boolean;
}

const nameClaims = wordSet(
  'role roles grp group groups pos position positions scp scope aud sub iss email uid user_id cid client_id sid host',
);
const nameKeys = wordSet('roles groups positions users');
const credentialHeaders = wordSet('authorization proxy-authorization cookie set-cookie x-api-key');
const newTextVariables = wordSet('endpoint correlationId requestMethod requestPath requestBodyText toolName');
const filledClaims = new Map([
  ['uid', '"user_id" or "sub"'],
  ['client_id', '"cid"'],
]);

const kindAmong = (names: Set<string>, steps: string[]): Kind => (names.has(steps.join('.')) ? 'names' : 'any');
const claim = (steps: string[]): Start => ({ variable: CLAIMS, steps, kind: kindAmong(nameClaims, steps) });
const granted = (steps: string[]): Start => ({ variable: 'permission', steps, kind: kindAmong(nameKeys, steps) });

function auditField(steps: string[], place: Place): Start {
  const [holder, map, ...inClaims] = steps;
  if (holder === undefined) return { variable: 'auditInfo', steps, kind: 'any' };
  if (holder !== 'subject_claims') return { variable: 'auditInfo', steps, kind: 'any', javaOnly: true };
  if ((map !== 'ClaimsMap' && map !== 'claimsMap') || inClaims[0] === undefined) {
    refuse('reads the token but names no claim.', `Write the path as ${CLAIMS}.NAME.`);
  }
  const source = filledClaims.get(inClaims[0]);
  if (source) place.note(notes.filledClaim(inClaims[0], source));
  return claim(inClaims);
}

function startOf(root: string, steps: string[], place: Place): Start {
  const textIn = (variable: string, names: string[]): Start => ({
    variable,
    steps: names,
    kind: names.length === 1 ? 'text' : 'any',
  });
  switch (root) {
    case 'auditInfo':
      return auditField(steps, place);
    case 'jwt':
      return claim(steps[0] === 'userId' ? ['uid', ...steps.slice(1)] : steps);
    case 'headers': {
      const names = steps.map((step) => step.toLowerCase());
      return { ...textIn(root, names), javaOnly: credentialHeaders.has(names[0] ?? '') };
    }
    case 'queryParameters':
      return { variable: root, steps, kind: steps.length === 1 ? 'names' : 'any', neverNull: true };
    case 'pathParameters':
      return textIn(root, steps);
    case 'requestData':
      return { variable: 'toolArguments', steps, kind: 'any', loose: true };
    case 'toolArguments':
      place.note(notes.newVariable(root));
      return { variable: root, steps, kind: 'any', loose: true };
    case 'requestBody':
      return { variable: root, steps, kind: 'any', loose: true };
    case 'statusCode':
      return { variable: root, steps, kind: 'any' };
    case 'method':
      return { variable: 'requestMethod', steps, kind: 'text' };
    case 'responseBody':
      return { variable: root, steps, kind: 'text' };
  }
  if (root !== 'permission' && !newTextVariables.has(root)) return granted([root, ...steps]);
  place.note(notes.newVariable(root));
  return root === 'permission' ? granted(steps) : { variable: root, steps, kind: 'text' };
}

/** Follows the steps as Java does: true at one that is missing, false at a list, and otherwise `atEnd`. */
function walk(at: string, loose: boolean, [step, ...rest]: string[], atEnd: Cel): Cel {
  if (step === undefined) return atEnd;
  const onward = or(hasField(at, step, false), walk(select(at, step), true, rest, atEnd));
  return loose ? and(`type(${at}) != list`, or(`type(${at}) != map`, onward)) : onward;
}

function operandAt({ variable, steps, kind, loose = false, neverNull, javaOnly = false }: Start): Operand {
  const value = steps.reduce(select, variable);
  const last = steps.at(-1);
  const nullable = last === undefined ? loose : kind !== 'text' && !neverNull;
  const isThere = last === undefined ? 'true' : hasField(steps.slice(0, -1).reduce(select, variable), last);
  return {
    value,
    kind,
    javaOnly,
    absent: walk(variable, loose, steps, nullable ? `${value} == null` : 'false'),
    present: and(isThere, nullable ? `${value} != null` : 'true'),
    readable: walk(variable, loose, steps, 'true'),
  };
}

export const claimOperand = (name: string) => operandAt(claim([name]));

const MAX_STEPS = 16;

export function operandOf(path: string, place: Place): Operand {
  const [root = '', ...steps] = path.split('.', MAX_STEPS + 1);
  if (steps.length === MAX_STEPS) refuse(`has a path of more than ${MAX_STEPS} steps.`);
  if (root === '' || steps.includes('')) refuse(`has an empty step in the path ${quote(path)}.`, 'Remove the dot.');
  const index = steps.find((step) => /^\d+$/.test(step));
  if (index !== undefined) {
    const advice = `Write the rule in CEL, with [${index}] for an item or ["${index}"] for a key.`;
    refuse(`reads ${quote(path)}, whose number could be an item of a list or a key.`, advice);
  }
  const operand = operandAt(startOf(root, steps, place));
  if (path !== 'requestBody') return operand;
  // With no body, Java has null and we have an empty map.
  const [absent, present] = [
    or('requestBodyText == ""', operand.absent),
    and('requestBodyText != ""', operand.present),
  ];
  return { ...operand, absent, present };
}
