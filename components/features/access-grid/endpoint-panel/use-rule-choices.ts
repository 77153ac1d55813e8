import { useMemo, useState } from 'react';
import type { GridContext } from '@/components/features/access-grid/model/grid-model';
import { useDebounced } from '@/components/shared/use-debounced';
import { usePortalQuery } from '@/lib/client/hooks';
import { getRule } from '@/lib/contracts/rule';
import type { RuleBody } from '@/lib/policy/document/types';

/** The version's context with the host's other rules in it: one page of them, and those that have been picked. */
export function useRuleChoices(context: GridContext) {
  const [search, onSearch] = useState('');
  const [picked, setPicked] = useState<RuleBody[]>([]);
  const { data, error } = usePortalQuery(getRule, { globalFilter: useDebounced(search) }, { keepPrevious: true });
  const widened = useMemo(() => {
    const rules = [...picked, ...context.rules.values(), ...(data?.items.map(({ body }) => body) ?? [])];
    return { ...context, rules: new Map(rules.map((rule) => [rule.ruleId, rule])) };
  }, [context, picked, data]);
  const remember = (ruleIds: readonly string[]) =>
    setPicked(ruleIds.flatMap((ruleId) => widened.rules.get(ruleId) ?? []));
  return { context: widened, error, onSearch, remember };
}
