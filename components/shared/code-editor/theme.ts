import { editor } from 'monaco-editor/editor';

// Monaco takes colours only as hex, so it cannot read the page's tokens.
const palettes = {
  light: {
    text: '1a1b21',
    quiet: '666874',
    keyword: '4f46e5',
    string: '0f7553',
    number: 'a84d08',
    call: '8b31c4',
    key: '1d5fb8',
    widget: 'ffffff',
    line: 'e3e4e8',
    chosen: 'e8e9fd',
  },
  dark: {
    text: 'ebecf0',
    quiet: '8f919e',
    keyword: 'a5b4fc',
    string: '7ad7ae',
    number: 'f2b673',
    call: 'd9a8f7',
    key: '8fbcf7',
    widget: '1c1d23',
    line: '33353d',
    chosen: '2d2f55',
  },
};

function define(scheme: keyof typeof palettes) {
  const palette = palettes[scheme];
  const tokens = {
    '': palette.text,
    comment: palette.quiet,
    operator: palette.quiet,
    keyword: palette.keyword,
    string: palette.string,
    number: palette.number,
    function: palette.call,
    type: palette.key,
  };
  const colors = {
    'editor.background': '00000000',
    'editor.foreground': palette.text,
    'editor.placeholder.foreground': palette.quiet,
    'editorLineNumber.foreground': palette.quiet,
    'editorLineNumber.activeForeground': palette.quiet,
    'editorWidget.background': palette.widget,
    'editorWidget.border': palette.line,
    'editorSuggestWidget.selectedBackground': palette.chosen,
    'editorSuggestWidget.selectedForeground': palette.text,
    'editorSuggestWidget.selectedIconForeground': palette.keyword,
    'editorSuggestWidget.highlightForeground': palette.keyword,
    'editorSuggestWidget.focusHighlightForeground': palette.keyword,
    ...Object.fromEntries([1, 2, 3].map((depth) => [`editorBracketHighlight.foreground${depth}`, palette.quiet])),
    'scrollbarSlider.background': palette.line,
    focusBorder: '00000000',
  };
  editor.defineTheme(`lightkeeper-${scheme}`, {
    base: scheme === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
    colors: Object.fromEntries(Object.entries(colors).map(([name, hex]) => [name, `#${hex}`])),
  });
}

export function defineThemes() {
  define('light');
  define('dark');
}

export const applyTheme = (dark: boolean) => editor.setTheme(dark ? 'lightkeeper-dark' : 'lightkeeper-light');
