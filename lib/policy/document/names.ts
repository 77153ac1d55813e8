import { splitAttribute } from './spelling';
import type { Holder } from './types';

/** Why a policy file cannot carry this text, if it cannot. */
export function textProblem(text: string): string | undefined {
  if (text.includes('${')) return 'It cannot hold "${", which starts a placeholder in a policy file.';
  if (text.startsWith('CRYPT:')) return 'It cannot start with "CRYPT:", which marks an encrypted value.';
  if (text.includes('\0') || /\p{Cs}/u.test(text)) return 'It holds a character that cannot be stored.';
  return undefined;
}

// Zero-width and direction marks, but for the two joiners and the vowel separator that some scripts are spelled with.
const INVISIBLE = /(?![\u200c\u180e]|\u200d)(?=\p{Cf})\p{Default_Ignorable_Code_Point}/u;
// With no letter of such a script beside it, a joiner only makes a name that looks like another.
const IDLE_JOINER = /(?<=^|\p{ASCII})\p{Cf}(?<=\p{Default_Ignorable_Code_Point})(?=$|\p{ASCII}|\p{Cf})/u;

/** Why a token or a policy file cannot carry this name, if it cannot. Only an attribute's value may hold spaces. */
export function nameProblem({ dimension, name }: Holder): string | undefined {
  const [word, value] = dimension === 'attribute' ? splitAttribute(name) : [name];
  if (word === '') return 'A name cannot be empty.';
  if (/[\s,]/.test(word)) return 'A name cannot hold a space or a comma, because gateways split names there.';
  if (/\p{Cc}/u.test(name)) return 'A name cannot hold a control character.';
  const hidden = (INVISIBLE.exec(name) ?? IDLE_JOINER.exec(name))?.[0].codePointAt(0);
  if (hidden !== undefined) {
    return `A name cannot hold the invisible character U+${hidden.toString(16).toUpperCase().padStart(4, '0')}. Type it afresh.`;
  }
  if (dimension === 'attribute' && name.includes('~')) return 'An attribute cannot hold "~", which parts attributes.';
  return textProblem(name) ?? (value === undefined ? undefined : textProblem(value));
}
