import { type editor, languages } from 'monaco-editor/editor';
import type { Assistant, Suggestion } from './types';

// Providers belong to a language, and each editor of that language has names of its own.
export const assistants = new WeakMap<editor.ITextModel, Assistant>();

const kinds: Record<Suggestion['kind'], languages.CompletionItemKind> = {
  variable: languages.CompletionItemKind.Variable,
  field: languages.CompletionItemKind.Field,
  function: languages.CompletionItemKind.Function,
  keyword: languages.CompletionItemKind.Keyword,
};

export function registerAssistance(language: string) {
  languages.registerCompletionItemProvider(language, {
    triggerCharacters: ['.'],
    provideCompletionItems(model, position) {
      const { startColumn, endColumn } = model.getWordUntilPosition(position);
      const range = {
        startLineNumber: position.lineNumber,
        endLineNumber: position.lineNumber,
        startColumn,
        endColumn,
      };
      const offered = assistants.get(model)?.complete(model.getValue(), model.getOffsetAt(position)) ?? [];
      return {
        suggestions: offered.map(({ name, kind, text = name, description }, index) => ({
          label: { label: name, description },
          kind: kinds[kind],
          documentation: description,
          insertText: kind === 'function' ? `${text}($0)` : text,
          insertTextRules: kind === 'function' ? languages.CompletionItemInsertTextRule.InsertAsSnippet : undefined,
          sortText: String(index).padStart(4, '0'),
          range,
        })),
      };
    },
  });

  languages.registerHoverProvider(language, {
    provideHover(model, position) {
      const name = assistants.get(model)?.explain(model.getValue(), model.getOffsetAt(position));
      if (!name) return undefined;
      return { contents: [{ value: `\`${name.name}\`` }, { value: name.description }] };
    },
  });
}
