import { keepPreviousData, skipToken, useMutation, useQuery, useQueryClient } from '@tanstack/react-query';
import type { Contract, InputOf, OutputOf } from '@/lib/contracts/define';
import { isPortalError, type PortalError } from '@/lib/contracts/errors';
import { call } from './call';

/** Reads with a query. With no input it waits. `keepPrevious` shows the last answer while the next one loads. */
export function usePortalQuery<C extends Contract>(
  contract: C,
  input: InputOf<C> | undefined,
  { keepPrevious = false } = {},
) {
  return useQuery<OutputOf<C>, PortalError>({
    queryKey: [contract.id, input],
    queryFn: input === undefined ? skipToken : ({ signal }) => call(contract, input, signal),
    placeholderData: keepPrevious ? keepPreviousData : undefined,
    retry: (failures, error) => failures < 2 && isPortalError(error, 'unreachable'),
  });
}

/** Runs a command, then refreshes what is on screen. After a stale edit it refreshes too, so that a retry can succeed. */
export function usePortalCommand<C extends Contract>(contract: C) {
  const queries = useQueryClient();
  return useMutation<OutputOf<C>, PortalError, InputOf<C>>({
    mutationFn: (input) => call(contract, input),
    // Returning the promise keeps the button busy until the screen is fresh.
    onSettled: (_, error) => (!error || isPortalError(error, 'stale') ? queries.invalidateQueries() : undefined),
  });
}
