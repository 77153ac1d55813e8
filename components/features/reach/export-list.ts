import type { ListContract, RowOf } from '@/components/shared/use-list';
import type { call } from '@/lib/client/call';
import type { InputOf } from '@/lib/contracts/define';
import { limits } from '@/lib/policy/limits';

interface Options {
  ask: typeof call;
  signal?: AbortSignal;
  onProgress?: (done: number, total: number) => void;
}

/** Every row of a list. It fails if the list changes meanwhile, since a row could then be left out unseen. */
export async function everyRow<C extends ListContract>(
  contract: C,
  input: InputOf<C>,
  { ask, signal, onProgress }: Options,
) {
  const rows: RowOf<C>[] = [];
  let first: string | undefined;
  for (let total = 1; rows.length < total; ) {
    const paging = { offset: rows.length, limit: limits.pageSize };
    const page: { total: number; items: RowOf<C>[] } = await ask(
      contract,
      { ...input, ...paging } as InputOf<C>,
      signal,
    );
    const { items, ...about } = page;
    first ??= JSON.stringify(about);
    if (first !== JSON.stringify(about)) throw new Error('The list changed while it was being read. Try again.');
    rows.push(...items);
    total = about.total;
    onProgress?.(rows.length, total);
  }
  return rows;
}
