import { isJsonSyntaxFault, parseStrictJson } from '@/lib/policy/formats/parse-json';
import type { Part } from '@/lib/policy/formats/part';
import { textAt } from '@/lib/policy/formats/spot';
import { TextFault } from '@/lib/policy/formats/text-fault';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { answer, BadQuestion, compileLoaded } from './answer';
import { type Line, readLines } from './lines';
import { type LoadOptions, loadPaths } from './load';
import { FAILED, print } from './output';
import { reportLoading } from './report';

function questionOf(line: Line): Part {
  if ('problem' in line) throw new BadQuestion(line.problem);
  const { value, spot } = parseStrictJson(line.text);
  return { value, locate: () => undefined, textAt: (path) => textAt(spot, path) };
}

function badLine(error: unknown, line: number) {
  if (!(error instanceof BadQuestion || error instanceof TextFault)) throw error;
  process.exitCode = FAILED;
  const column = error instanceof TextFault ? `, column ${error.offset + 1}` : '';
  const advice = isJsonSyntaxFault(error) ? ' Write one whole JSON question on each line.' : '';
  return { error: `Line ${line}${column}: ${error.message}${advice}`, line };
}

export async function evaluate(paths: string[], options: LoadOptions & { trace?: boolean }): Promise<void> {
  const files = paths.length > 0 ? await loadPaths(paths, options) : { findings: [] };
  reportLoading(files.findings);
  const shared = compileLoaded(files);
  if (shared && 'loadError' in shared) process.exitCode = FAILED;
  if (process.stdin.isTTY) process.stderr.write('Type one JSON question on each line. End with Ctrl+D.\n');

  let number = 0;
  for await (const lines of readLines(process.stdin)) {
    let output = '';
    for (const line of lines) {
      number++;
      if ('text' in line && line.text.trim() === '') continue;
      try {
        output += `${stringifyJson(answer(questionOf(line), shared, options.trace))}\n`;
      } catch (error) {
        output += `${stringifyJson(badLine(error, number))}\n`;
      }
    }
    await print(output);
  }
}
