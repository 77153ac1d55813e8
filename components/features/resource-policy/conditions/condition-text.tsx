import { Fragment, useMemo } from 'react';
import { type Clause, takesValue } from './clause';
import { readClauses } from './read-clauses';
import { literalText, operatorText } from './words';

const Path = ({ children }: { children: string }) => (
  <code className="rounded-sm bg-muted px-1 py-px text-xs">{children}</code>
);

function ClauseText({ clause }: { clause: Clause }) {
  const { property, operator, value } = clause;
  return (
    <>
      <Path>{property}</Path> <span className="text-soft">{operatorText(property, operator)}</span>{' '}
      {takesValue(operator) && (value.property ? <Path>{value.property}</Path> : literalText(clause))}
    </>
  );
}

/** A condition in words, or as it is written if the builder has none for it. */
export function ConditionText({ text }: { text: string }) {
  const clauses = useMemo(() => readClauses(text)?.map((clause, position) => ({ clause, position })), [text]);
  if (!clauses) return <code className="whitespace-pre-wrap text-xs">{text}</code>;
  return (
    <span title={text}>
      {clauses.map(({ clause, position }) => (
        <Fragment key={position}>
          {position > 0 && <span className="font-medium text-soft"> or </span>}
          <ClauseText clause={clause} />
        </Fragment>
      ))}
    </span>
  );
}
