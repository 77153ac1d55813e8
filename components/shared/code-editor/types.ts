/** A fault in the text, between two offsets. */
export interface Problem {
  message: string;
  advice: string;
  start: number;
  end: number;
}

export interface Suggestion {
  name: string;
  kind: 'variable' | 'field' | 'function' | 'keyword';
  /** What to insert, where that is more than the name. */
  text?: string;
  description: string;
}

/** What the editor offers for a text. Both take an offset into it. */
export interface Assistant {
  complete(text: string, offset: number): Suggestion[];
  explain(text: string, offset: number): Suggestion | undefined;
}

export interface CodeEditorProps {
  /** The name that assistive technology announces. */
  label: string;
  language: 'cedar' | 'cel' | 'json' | 'yaml';
  value: string;
  /** Without it the text is read-only. */
  onChange?: (value: string) => void;
  problems?: readonly Problem[];
  assistant?: Assistant;
  placeholder?: string;
  /** The editor grows with its text between these, and scrolls beyond. */
  minLines?: number;
  maxLines?: number;
  lineNumbers?: boolean;
}

export const LINE_HEIGHT = 19;
export const PADDING = 8;

export const heightOf = (lines: number) => lines * LINE_HEIGHT + 2 * PADDING;
