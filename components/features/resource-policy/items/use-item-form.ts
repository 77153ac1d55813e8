import { useMemo, useState } from 'react';
import { errorAt } from '@/components/shared/form-error';
import { usePortalCommand } from '@/lib/client/hooks';
import { isPortalError } from '@/lib/contracts/errors';
import type { Detail, Kind, Stored } from './kinds';

export type ItemForm<Fields extends object> = ReturnType<typeof useItemForm<Fields, Stored<Fields>>>;

/** An item as it is being typed. It follows `latest` until the first edit, and is then an edit of that copy. */
export function useItemForm<Fields extends object, Row extends Stored<Fields>>(
  kind: Kind<Fields, Row>,
  latest: Row | undefined,
  start: Fields = kind.blank,
) {
  const [edit, setEdit] = useState<{ base: Stored<Fields> | undefined; changes: Partial<Fields> }>();
  const [sent, setSent] = useState<Fields>();
  const command = usePortalCommand(latest ? kind.update : kind.create);
  const base = edit ? edit.base : latest;
  const values: Fields = useMemo(() => ({ ...(base ?? start), ...edit?.changes }), [base, start, edit]);
  const parsed = kind.fields.safeParse(values);
  const stale = isPortalError(command.error, 'stale');

  /** The path is a field, or a place in one: `conditions.1`. */
  function errorOf(path: string): string | undefined {
    const [field = ''] = path.split('.');
    const value = Reflect.get(values, field);
    const issue = parsed.error?.issues.find((one) => `${one.path.join('.')}.`.startsWith(`${path}.`));
    if (issue) return sent || value ? issue.message : undefined;
    return sent && Reflect.get(sent, field) === value ? errorAt(command.error, path) : undefined;
  }

  return {
    values,
    errorOf,
    stale,
    stored: latest !== undefined,
    submitted: sent !== undefined,
    dirty: JSON.stringify(values) !== JSON.stringify(base ?? start),
    failure: command.error,
    saving: command.isPending,
    change: (changes: Partial<Fields>) =>
      setEdit((current) => ({ base: current ? current.base : latest, changes: { ...current?.changes, ...changes } })),
    takeTheirs() {
      setEdit(undefined);
      setSent(undefined);
      command.reset();
    },
    /** Shows every error, and saves only if there is none. */
    save(onSuccess: (saved: Detail<Stored<Fields>>) => void, { blocked = false } = {}) {
      setSent(values);
      if (!parsed.success || blocked) return;
      // Only someone who has been told of the other change may save over it.
      const over = stale ? latest : base;
      const ref = over && { itemId: over.itemId, aggregateVersion: over.aggregateVersion };
      command.mutate({ ...parsed.data, ...ref }, { onSuccess });
    },
  };
}
