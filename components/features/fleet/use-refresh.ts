import { useQueryClient } from '@tanstack/react-query';
import { useEffect } from 'react';
import type { Contract } from '@/lib/contracts/define';

/** Reads again, every few seconds while the tab is in view, whatever is on screen from one query. */
export function useRefresh({ id }: Contract) {
  const queries = useQueryClient();
  useEffect(() => {
    const refresh = () => document.hidden || queries.invalidateQueries({ queryKey: [id] }, { cancelRefetch: false });
    const timer = setInterval(refresh, 2000);
    return () => clearInterval(timer);
  }, [queries, id]);
}
