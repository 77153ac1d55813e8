import { limits } from '@/lib/policy/limits';
import { FILE_LIMIT, TextFault } from './text-fault';

const ALIAS_GROWTH = 1000;

/** How much text the aliases of a file may stand for. */
export const aliasLimit = (text: string) => Math.min(limits.fileBytes, text.length * ALIAS_GROWTH);

const fault = (code: string, message: string, advice: string) => (offset: number) =>
  new TextFault(code, offset, message, advice);

export const aliasBomb = fault(
  'too-many-aliases',
  `Written out, the aliases would pass the limit of ${FILE_LIMIT}, or of ${ALIAS_GROWTH} times the file's size.`,
  'Use fewer aliases inside anchors.',
);

export const recursiveAlias = fault(
  'recursive-alias',
  'This alias is recursive: it stands inside the anchor that it names.',
  'Move it out of that anchor, or write the value out.',
);

export const unknownAlias = fault(
  'unknown-alias',
  'No anchor above has the name of this alias.',
  'Define the anchor first. If this is text that starts with *, put it in quotes.',
);

export const unknownTag = fault(
  'unknown-tag',
  'YAML reads a value that starts with ! as a tag, and this tag is not supported.',
  'Put the value in quotes, as in "!=" or "!ssn", or remove the tag.',
);

export const secondDocument = fault(
  'several-documents',
  'A second YAML document starts here.',
  'Remove the --- line above, or save each document as a file of its own.',
);

export const complexKey = fault(
  'bad-yaml',
  'A map or a list is used as a key.',
  'If this is text that starts with { or [, put it in quotes. If it is a template, fill it in first.',
);

export const invisibleIndent = fault(
  'bad-character',
  'This key starts with an invisible character, such as a no-break space or a byte-order mark.',
  'Type the start of the line again with plain spaces.',
);

export const badMerge = fault(
  'bad-yaml',
  'The merge key << needs a map or a list of maps.',
  'Write it as <<: *name, where &name marks a map.',
);
