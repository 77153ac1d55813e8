import dynamic from 'next/dynamic';
import { LoadingState } from '@/components/ui/states';

/** React Flow loads when the first graph shows. */
export const LineageGraph = dynamic(() => import('./lineage-flow').then((loaded) => loaded.LineageFlow), {
  ssr: false,
  loading: () => <LoadingState label="Drawing the tree…" />,
});
