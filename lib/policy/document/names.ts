import { splitAttribute } from './spelling';
import type { Holder } from './types';

/** Why a policy file cannot carry this text, if it cannot. */
export function textProblem(text: string): string | undefined {
  if (text.includes('${')) return 'It cannot hold "${", which starts a placeholder in a policy file.';
  if (text.startsWith('CRYPT:')) return 'It cannot start with "CRYPT:", which marks an encrypted value.';
  if (text.includes('\0') || /\p{Cs}/u.test(text)) return 'It holds a character that cannot be stored.';
  return undefined;
}

/** Why a token or a policy file cannot carry this name, if it cannot. Only an attribute's value may hold spaces. */
export function nameProblem({ dimension, name }: Holder): string | undefined {
  const [word, value] = dimension === 'attribute' ? splitAttribute(name) : [name];
  if (word === '') return 'A name cannot be empty.';
  if (/[\s,]/.test(word)) return 'A name cannot hold a space or a comma, because gateways split names there.';
  if (/\p{Cc}/u.test(name)) return 'A name cannot hold a control character.';
  if (dimension === 'attribute' && name.includes('~')) return 'An attribute cannot hold "~", which parts attributes.';
  return textProblem(name) ?? (value === undefined ? undefined : textProblem(value));
}
