import { TextFault } from './text-fault';

const ODD_SPACE = '[\\u00a0\\u2000-\\u200b\\u202f\\u3000]';
const oddSpace = [
  'bad-character',
  'There is a no-break or other unusual space here.',
  'Replace it with a plain space.',
] as const;

/** Each pattern ends where its cause starts. */
const slips: [pattern: RegExp, code: string, message: string, advice: string][] = [
  [/^(?=```)/m, 'bad-yaml', 'This line is a Markdown code fence.', 'Remove the ``` lines around the text.'],
  [/^(?=<{7} )/m, 'bad-yaml', 'This line marks a merge conflict.', 'Resolve the conflict and remove its marks.'],
  [new RegExp(`^[ -]*(?:[^\\s#:]+: ?)?(?=${ODD_SPACE})`, 'm'), ...oddSpace],
  [/^ *(?=\t)/m, 'bad-yaml', 'This line is indented with a tab.', 'YAML is indented with spaces only.'],
];

/** What pasting leaves behind often breaks the syntax only a line or two later. This names it in place of its effect. */
export function likelyCause(fault: TextFault, text: string): TextFault {
  if (fault.code === 'bad-json') {
    const char = text.charAt(fault.offset);
    if (new RegExp(ODD_SPACE).test(char)) return new TextFault(oddSpace[0], fault.offset, oddSpace[1], oddSpace[2]);
    if (!/['‘’“”]/.test(char)) return fault;
    return new TextFault(fault.code, fault.offset, 'JSON does not use this kind of quote.', 'Use plain double quotes.');
  }
  if (fault.code !== 'bad-yaml') return fault;
  const nearby = text
    .slice(Math.max(0, fault.offset - 1000), fault.offset)
    .split('\n')
    .slice(-3)
    .join('\n');
  const start = fault.offset - nearby.length;
  const lines = nearby + text.slice(fault.offset, fault.offset + 8);
  for (const [pattern, code, message, advice] of slips) {
    const found = pattern.exec(lines);
    if (found) return new TextFault(code, start + found.index + found[0].length, message, advice);
  }
  return fault;
}
