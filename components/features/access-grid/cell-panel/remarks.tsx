import { Info, TriangleAlert } from 'lucide-react';
import { Fragment } from 'react';
import { Callout } from '@/components/ui/callout';
import { FieldMessage } from '@/components/ui/field';
import type { Note } from './note';
import type { Problem } from './problems';

export function Notes({ notes, about }: { notes: readonly Note[]; about: Note['about'] }) {
  return notes
    .filter((note) => note.about === about)
    .map(({ warns, text, fields }) =>
      warns ? (
        <Callout key={text} tone="warning">
          {text}
        </Callout>
      ) : (
        <p key={text} role="note" className="wrap-anywhere flex gap-1.5 text-soft text-xs">
          <Info className="mt-px text-accent-text" />
          <span>
            {text}
            {fields?.map((field, index) => (
              <Fragment key={field}>
                {index > 0 ? ', ' : ' '}
                <code className="text-ink">{field}</code>
              </Fragment>
            ))}
          </span>
        </p>
      ),
    );
}

export function ProblemMessage({ problem }: { problem: Problem | undefined }) {
  if (!problem) return null;
  if (problem.blocks) return <FieldMessage>{problem.text}</FieldMessage>;
  return (
    <p role="note" className="wrap-anywhere flex gap-1 text-warning text-xs">
      <TriangleAlert className="mt-px" />
      {problem.text}
    </p>
  );
}
