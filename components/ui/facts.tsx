import { Fragment, type ReactNode } from 'react';

/** Names beside their values. One whose value is false or empty is left out. */
export const Facts = ({ facts }: { facts: [name: string, value: ReactNode][] }) => (
  <dl className="wrap-anywhere grid grid-cols-[9rem_minmax(0,1fr)] items-baseline gap-x-3 gap-y-1.5 empty:hidden">
    {facts
      .filter(([, value]) => value !== false && value !== '')
      .map(([name, value]) => (
        <Fragment key={name}>
          <dt className="text-soft">{name}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
  </dl>
);
