import { JsonError, parseJson } from '@/lib/policy/json/parse';
import type { Problem } from './types';

interface ParsedText {
  /** Undefined for blank text, and for text with a problem. */
  value?: unknown;
  problems: Problem[];
}

/** Reads JSON with the runtime's parser, so that no digit is lost, and places its error. */
export function parseEdited(text: string): ParsedText {
  if (text.trim() === '') return { problems: [] };
  try {
    return { value: parseJson(text), problems: [] };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { problems: [{ message: error.message, advice: '', start: error.offset, end: error.offset + 1 }] };
  }
}
