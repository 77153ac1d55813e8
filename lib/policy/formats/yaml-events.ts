import { type Event, parseEvents, YAMLException } from 'js-yaml';
import { CST, Lexer } from 'yaml';
import { limits } from '@/lib/policy/limits';
import { TextFault, tooDeep } from './text-fault';

const QUOTE_IT = 'Put the value in quotes.';
const INDENT = 'Indent the line like the others in its block. Put a value that holds ": " in quotes.';

// The parser's own reasons are jargon, and some quote the text, which may be a secret.
const causes: [reason: RegExp, message: string, advice: string][] = [
  [/^tab /, 'This line is indented with a tab.', 'YAML is indented with spaces only.'],
  [/non-printable|JSON character/, 'There is a control character here.', 'Remove it.'],
  [/within a \w+ quoted/, 'A quote is never closed.', 'Add the closing quote, or check that the file is whole.'],
  [/within a flow/, 'A bracket is never closed.', 'Add the closing ] or }, or check that the file is whole.'],
  [
    /^deficient/,
    'A quote or bracket above is still open at this line.',
    'Close it. If it is meant to go on, indent this line further than its key.',
  ],
  [/^missed comma|found ','/, 'A comma is missing or extra here.', 'Put one comma between items. Quote text with {.'],
  [/escape|hexadecimal/, 'This backslash starts no known escape.', 'Double the backslash, or use single quotes.'],
  [/\btag\b/, 'YAML reads a value that starts with ! as a tag.', QUOTE_IT],
  [/alias|anchor/, 'YAML reads a value that starts with * or & as an alias or anchor.', QUOTE_IT],
  [/line break is expected|block scalar|^repeat/, 'YAML reads a value that starts with > or | as a block.', QUOTE_IT],
  [/directive|YAML version/, 'YAML reads a line that starts with % as a directive.', 'Remove the line.'],
  [/mapping key|mapping entry;|key-value/, 'A key here or just above lacks its colon.', 'Write it as "key: value".'],
];

function faultOf({ reason, mark }: YAMLException, text: string): TextFault {
  const offset = Math.min(mark?.position ?? 0, text.length);
  if (reason.includes('maxDepth')) return tooDeep(offset);
  const fault = (message: string, advice: string) => new TextFault('bad-yaml', offset, message, advice);
  const cause = causes.find(([pattern]) => pattern.test(reason));
  if (cause) return fault(cause[1], cause[2]);
  const char = text.charAt(offset);
  if (/[@`%]/.test(char)) return fault(`A value without quotes cannot start with ${char}.`, QUOTE_IT);
  if (char === ':') return fault('YAML does not expect a colon here.', INDENT);
  return fault('This does not fit the block that it is in.', INDENT);
}

/**
 * Gateways accept a closing bracket that lines up with its key, as in pasted JSON, and js-yaml does not. Inside
 * brackets a line break or comment means a space, so blanking them mends this and moves no offset.
 */
function joinBracketedLines(text: string): string {
  const markers: string[] = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR];
  let [joined, depth, previous] = ['', 0, ''];
  for (const token of new Lexer().lex(text)) {
    const type = previous === CST.SCALAR ? 'scalar' : CST.tokenType(token);
    previous = token;
    if (type === 'flow-map-start' || type === 'flow-seq-start') depth++;
    else if (type === 'flow-map-end' || type === 'flow-seq-end') depth--;
    else if (type === 'flow-error-end') depth = 0;
    if (markers.includes(token)) continue;
    joined += depth > 0 && (type === 'newline' || type === 'comment') ? ' '.repeat(token.length) : token;
  }
  return joined.length === text.length ? joined : text;
}

/** The events of a YAML text, with the text that their offsets read from. */
export function yamlEvents(text: string, mended = false): { events: Event[]; text: string } {
  try {
    // This only guards the stack: the composer counts levels exactly, through aliases too.
    return { events: parseEvents(text, { maxDepth: limits.nesting + 8 }), text };
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    if (!mended && error.reason.startsWith('deficient')) return yamlEvents(joinBracketedLines(text), true);
    throw faultOf(error, text);
  }
}
