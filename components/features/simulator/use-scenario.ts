import { useSearchParams } from 'next/navigation';
import { useCallback, useEffect, useRef, useState } from 'react';
import { links } from '@/components/shared/links';
import { type Scenario, scenarioAt } from './scenario';

const here = () => window.location.pathname + window.location.search + window.location.hash;

/** The scenario in the address. It is undefined at first, since a server never sees the fragment. */
export function useScenario() {
  const [scenario, setScenario] = useState<Scenario>();
  const known = useRef<string>(undefined);
  const routed = useSearchParams();

  // A link within the page changes `routed` and fires no event.
  useEffect(() => {
    function read() {
      if (here() === known.current || window.location.pathname !== links.simulator()) return;
      known.current = here();
      setScenario(scenarioAt(window.location));
    }
    read();
    window.addEventListener('hashchange', read);
    return () => window.removeEventListener('hashchange', read);
  }, [routed]);

  const showAddress = useCallback((address: string) => {
    // An address that has moved on is about to be read, or belongs to another page.
    if (address === here() || here() !== known.current) return;
    try {
      window.history.replaceState(null, '', address);
      known.current = here();
    } catch {
      // Safari limits how often the address may change. The next edit catches up.
    }
  }, []);

  return { scenario, setScenario, showAddress };
}
