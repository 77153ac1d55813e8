'use client';

import { clsx } from 'clsx';
import { lazy, Suspense, useId, useSyncExternalStore } from 'react';
import { FieldMessage } from '@/components/ui/field';
import { type CodeEditorProps, heightOf, LINE_HEIGHT, PADDING } from './types';

const MonacoView = lazy(() => import('./monaco-view'));

const never = () => () => {};

/** Monaco loads when the first editor shows. Until then the text stands in its place, so that nothing jumps. */
export function CodeEditor({ minLines = 3, maxLines = 14, bare, ...props }: CodeEditorProps & { bare?: boolean }) {
  const { label, value, problems = [], onChange, lineNumbers } = props;
  const problemsId = useId();
  const inBrowser = useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
  const size = { minHeight: heightOf(minLines), maxHeight: heightOf(maxLines), lineHeight: `${LINE_HEIGHT}px` };
  const plain = (
    <pre
      data-loading
      className={clsx('overflow-hidden whitespace-pre-wrap text-soft text-xs', lineNumbers ? 'pl-10' : 'pl-2.5')}
      style={{ ...size, paddingBlock: PADDING }}
    >
      {value.split('\n', maxLines).join('\n')}
    </pre>
  );
  return (
    <div className="grid min-w-0 grid-cols-1 gap-1.5">
      <div
        className={clsx(
          'rounded-md -outline-offset-1 focus-within:outline-2',
          problems.length > 0 ? 'border-danger outline-danger' : 'border-line-strong outline-accent',
          !bare && ['border', onChange ? 'bg-surface' : 'bg-subtle'],
        )}
      >
        <Suspense fallback={plain}>
          {inBrowser ? <MonacoView {...props} {...{ minLines, maxLines }} describedBy={problemsId} /> : plain}
        </Suspense>
      </div>
      <ul id={problemsId} aria-label={`Errors in ${label}`} className="grid gap-1 empty:hidden">
        {problems.map(({ message, advice, start }) => (
          <li key={`${start} ${message}`}>
            <FieldMessage>
              <span>
                {placeIn(value, start)}: {message} <span className="text-soft">{advice}</span>
              </span>
            </FieldMessage>
          </li>
        ))}
      </ul>
    </div>
  );
}

function placeIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `Line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}
