import { parseFile } from '@/lib/policy/formats/parse-file';
import { parseStrictJson } from '@/lib/policy/formats/parse-json';
import { faultFinding, positionsIn, TextFault } from '@/lib/policy/formats/text-fault';
import { isRecord } from '@/lib/policy/json/values';

interface DocumentProblem {
  line?: number;
  column?: number;
  message: string;
  advice: string;
}

function jsonProblem(text: string): DocumentProblem | undefined {
  try {
    parseStrictJson(text);
    return undefined;
  } catch (error) {
    if (error instanceof TextFault) return faultFinding(error, positionsIn('', text));
    throw error;
  }
}

function yamlProblem(content: string): DocumentProblem | undefined {
  const { parsed, findings } = parseFile({ name: '', content });
  if (!parsed) return findings[0];
  if (isRecord(parsed.value) || Array.isArray(parsed.value)) return undefined;
  // Any sentence is YAML.
  return { message: 'This is not a map or a list.', advice: 'Write it as "key: value" lines, or as JSON.' };
}

/** Why a document cannot be read, and where. Blank text has no problem. YAML takes in JSON. */
export function documentProblem(text: string, language: 'json' | 'yaml'): string | undefined {
  if (text.trim() === '') return undefined;
  const problem = language === 'json' ? jsonProblem(text.replace(/^\ufeff/, '')) : yamlProblem(text);
  return problem && `Line ${problem.line ?? 1}, column ${problem.column ?? 1}: ${problem.message} ${problem.advice}`;
}
