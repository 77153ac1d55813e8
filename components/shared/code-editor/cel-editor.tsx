'use client';

import { useMemo } from 'react';
import { useDebounced } from '@/components/shared/use-debounced';
import { checkExpression } from '@/lib/policy/cel/check';
import type { ExpressionPlace } from '@/lib/policy/cel/context';
import { celAssistant } from './cel-assistant';
import { CodeEditor } from './code-editor';
import type { CodeEditorProps } from './types';

type CelEditorProps = Omit<CodeEditorProps, 'language' | 'problems' | 'assistant'> &
  ExpressionPlace & {
    /** Whether to fault blank text. */
    required?: boolean;
  };

export function CelEditor({ use, profile, required, ...props }: CelEditorProps) {
  // Half a word is always an error, so the check waits for a pause.
  const checked = useDebounced(props.value, 250);
  const assistant = useMemo(() => celAssistant({ use, profile }), [use, profile]);
  const problems = useMemo(
    () => (required || checked.trim() ? checkExpression(checked, { use, profile }) : []),
    [checked, required, use, profile],
  );
  return <CodeEditor language="cel" assistant={assistant} problems={problems} {...props} />;
}
