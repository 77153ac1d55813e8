import { Fragment, type ReactNode } from 'react';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { isRecord } from '@/lib/policy/json/values';
import { child, type Drops, type Placed } from './response-table';

const MOST_MEMBERS = 30;

export const Struck = ({ title, children }: { title: string; children: ReactNode }) => (
  <del title={title} className="text-faint decoration-danger/60">
    {children}
  </del>
);

/** A value on one line, with the nested columns that a filter dropped struck out. */
export function JsonValue({ at, drops, nested }: { at: Placed; drops: Drops; nested?: boolean }) {
  const { value } = at;
  if (value === undefined) return null;
  const isList = Array.isArray(value);
  if (!isList && !isRecord(value)) {
    if (value === null) return <span className="text-faint italic">null</span>;
    return typeof value === 'string' && value && !nested ? value : stringifyJson(value);
  }
  const members = Object.entries(value);
  return (
    <>
      {isList ? '[' : '{'}
      {members.slice(0, MOST_MEMBERS).map(([key, member], index) => {
        const inner = child(at, key, member);
        const drop = drops.get(inner.pointer);
        const content = (
          <>
            {!isList && `${key}: `}
            <JsonValue at={inner} drops={drops} nested />
          </>
        );
        return (
          <Fragment key={key}>
            {index > 0 && ', '}
            {drop ? <Struck title={drop.message}>{content}</Struck> : content}
          </Fragment>
        );
      })}
      {members.length > MOST_MEMBERS && ', …'}
      {isList ? ']' : '}'}
    </>
  );
}
