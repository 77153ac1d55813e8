import { keepPreviousData, skipToken, useQuery } from '@tanstack/react-query';
import { useDebounced } from '@/components/shared/use-debounced';
import { call } from '@/lib/client/call';
import type { InputOf } from '@/lib/contracts/define';
import type { PortalError } from '@/lib/contracts/errors';
import { simulate } from '@/lib/contracts/policy';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { Outcome, Question } from '@/lib/policy/question';

type Asked = InputOf<typeof simulate> & Question;

/** An outcome with the question that got it, so that the two can never be shown out of step. */
export interface Answer {
  asked: Asked;
  outcome: Outcome;
}

/** Asks once the typing pauses. `current` is false for as long as the answer is to an earlier question. */
export function useOutcome(asking: Asked | undefined) {
  const text = asking && stringifyJson(asking);
  const settled = useDebounced(text, 150);
  const { data, error, isFetching, isPlaceholderData, refetch } = useQuery<Answer, PortalError>({
    queryKey: [simulate.id, settled],
    queryFn: settled
      ? async ({ signal }) => {
          const asked = parseJson(settled) as Asked;
          return { asked, outcome: await call(simulate, asked, signal) };
        }
      : skipToken,
    placeholderData: keepPreviousData,
    gcTime: 0,
    retry: false,
  });
  const current = text !== undefined && text === settled && !isFetching && !isPlaceholderData;
  return { answer: data, error: current ? error : null, current, retry: refetch };
}
