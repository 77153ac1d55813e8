'use client';

import { useEffectEvent, useLayoutEffect, useRef, useState } from 'react';
import { useIsDark } from '@/components/shared/use-theme';
import { assistants } from './assistance';
import { monaco } from './monaco';
import { applyTheme } from './theme';
import { type CodeEditorProps, heightOf, LINE_HEIGHT, PADDING } from './types';

const options: monaco.editor.IStandaloneEditorConstructionOptions = {
  automaticLayout: true,
  contextmenu: false,
  // A real textarea, which every screen reader understands.
  editContext: false,
  fixedOverflowWidgets: true,
  folding: false,
  fontSize: 12,
  guides: { indentation: false },
  lineDecorationsWidth: 10,
  lineHeight: LINE_HEIGHT,
  lineNumbersMinChars: 4,
  minimap: { enabled: false },
  overviewRulerLanes: 0,
  padding: { top: PADDING, bottom: PADDING },
  renderLineHighlight: 'none',
  renderValidationDecorations: 'on',
  scrollBeyondLastLine: false,
  scrollbar: { alwaysConsumeMouseWheel: false, useShadows: false, verticalScrollbarSize: 8 },
  tabFocusMode: true,
  wordBasedSuggestions: 'off',
  wordWrap: 'on',
  wrappingIndent: 'indent',
};

interface MonacoViewProps extends CodeEditorProps {
  minLines: number;
  maxLines: number;
  /** The id of the element that lists the problems as text. */
  describedBy: string;
}

export default function MonacoView(props: MonacoViewProps) {
  const { label, language, value, onChange, problems, assistant, placeholder, describedBy } = props;
  const { minLines, maxLines, lineNumbers } = props;
  const host = useRef<HTMLDivElement>(null);
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>();
  const [contentHeight, setContentHeight] = useState(0);
  const readOnly = !onChange;

  const dark = useIsDark();
  useLayoutEffect(() => applyTheme(dark), [dark]);

  const report = useEffectEvent((text: string) => onChange?.(text));
  const currentValue = useEffectEvent(() => value);

  useLayoutEffect(() => {
    if (!host.current) return;
    const model = monaco.editor.createModel(currentValue(), language);
    model.updateOptions({ tabSize: 2 });
    const { fontFamily } = getComputedStyle(host.current);
    const created = monaco.editor.create(host.current, { ...options, fontFamily, model });
    created.onDidChangeModelContent(({ isFlush, isEolChange }) => isFlush || isEolChange || report(model.getValue()));
    created.onDidContentSizeChange((size) => setContentHeight(size.contentHeight));
    setContentHeight(created.getContentHeight());
    setEditor(created);
    return () => {
      created.dispose();
      model.dispose();
    };
  }, [language]);

  // In a layout effect, so that no keystroke can come between a render and this comparison.
  useLayoutEffect(() => {
    const model = editor?.getModel();
    if (!model) return;
    if (model.getValue() !== value) model.setValue(value);
    // On Windows, Monaco would end lines with CRLF, and the same rule would be stored differently.
    model.setEOL(monaco.editor.EndOfLineSequence.LF);
    const markers = (problems ?? []).map(({ message, advice, start, end }) => {
      // An error at the very end marks the last character, or there would be nothing to underline.
      const from = Math.max(0, Math.min(start, value.trimEnd().length - 1));
      const range = monaco.Range.fromPositions(model.getPositionAt(from), model.getPositionAt(Math.max(end, from + 1)));
      return { ...range, severity: monaco.MarkerSeverity.Error, message: `${message} ${advice}`.trim() };
    });
    monaco.editor.setModelMarkers(model, 'lightkeeper', markers);
    if (assistant) assistants.set(model, assistant);
  }, [editor, value, problems, assistant]);

  useLayoutEffect(() => {
    const numbers = lineNumbers ? 'on' : 'off';
    editor?.updateOptions({ ariaLabel: label, readOnly, domReadOnly: readOnly, placeholder, lineNumbers: numbers });
    const input = editor?.getDomNode()?.querySelector('textarea.inputarea');
    input?.setAttribute('aria-invalid', String(!!problems?.length));
    input?.setAttribute('aria-describedby', describedBy);
  }, [editor, label, readOnly, placeholder, lineNumbers, problems, describedBy]);

  const height = Math.min(Math.max(contentHeight, heightOf(minLines)), heightOf(maxLines));
  return <div ref={host} className="font-mono" style={{ height }} />;
}
