import { languages } from 'monaco-editor/editor';

const brackets: languages.CharacterPair[] = [
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
];

const closing = (quotes: string[]) => [
  ...brackets.map(([open, close]) => ({ open, close })),
  ...quotes.map((quote) => ({ open: quote, close: quote, notIn: ['string', 'comment'] })),
];

const cel: languages.IMonarchLanguage = {
  tokenizer: {
    root: [
      [/\/\/.*/, 'comment'],
      [/[bBrR]{0,2}("""|''')/, 'string', '@longString.$1'],
      [/[bB]?[rR](?:"[^"]*"?|'[^']*'?)/, 'string'],
      [/[bB]?(?:"(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?)/, 'string'],
      [/(?:true|false|null|in|IN|AND|OR|NOT)\b/, 'keyword'],
      [/[A-Za-z_]\w*(?=\s*\()/, 'function'],
      [/[A-Za-z_]\w*/, 'identifier'],
      [/0x[\da-fA-F]+u?|\d+(?:\.\d+)?(?:[eE][+-]?\d+)?u?/, 'number'],
      [/[=!<>&|?:+\-*/%]/, 'operator'],
    ],
    longString: [
      [/"""|'''/, { cases: { '$#==$S2': { token: 'string', next: '@pop' }, '@default': 'string' } }],
      [/\\.|./, 'string'],
    ],
  },
};

const cedar: languages.IMonarchLanguage = {
  tokenizer: {
    root: [
      [/\/\/.*/, 'comment'],
      [/"(?:[^"\\]|\\.)*"?/, 'string'],
      [/(?:permit|forbid|when|unless|true|false|if|then|else|in|is|has|like)\b/, 'keyword'],
      [/[A-Za-z_]\w*(?=::)/, 'type'],
      [/@\w+|[A-Za-z_]\w*(?=\()/, 'function'],
      [/[A-Za-z_]\w*/, 'identifier'],
      [/\d+/, 'number'],
      [/[=!<>&|+\-*]/, 'operator'],
    ],
  },
};

// Monaco's own JSON mode brings a second worker and a schema service, and the runtime's parser finds the errors.
const json: languages.IMonarchLanguage = {
  tokenizer: {
    root: [
      [/"(?:[^"\\]|\\.)*"(?=\s*:)/, 'type'],
      [/"(?:[^"\\]|\\.)*"?/, 'string'],
      [/true|false|null/, 'keyword'],
      [/-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/, 'number'],
    ],
  },
};

function register(id: string, grammar: languages.IMonarchLanguage, configuration: languages.LanguageConfiguration) {
  languages.register({ id });
  languages.setMonarchTokensProvider(id, grammar);
  languages.setLanguageConfiguration(id, { brackets, ...configuration });
}

export function registerLanguages() {
  register('cel', cel, { autoClosingPairs: closing(['"', "'"]), comments: { lineComment: '//' } });
  register('cedar', cedar, { autoClosingPairs: closing(['"']), comments: { lineComment: '//' } });
  register('json', json, { autoClosingPairs: closing(['"']) });
}
