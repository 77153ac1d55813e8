import { useSyncExternalStore } from 'react';

const never = () => () => {};

/** False until the page's scripts run. Before that a click would do nothing, and what is typed would go unseen. */
export const useHydrated = () =>
  useSyncExternalStore(
    never,
    () => true,
    () => false,
  );
