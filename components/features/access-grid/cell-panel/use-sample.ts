import { useMemo, useState } from 'react';
import { useResponseShape } from '@/components/features/access-grid/use-response-shape';
import { parseEdited } from '@/components/shared/code-editor/json-problems';
import { shapeOfSample } from '@/lib/policy/api/infer';
import { layoutOf } from '@/lib/policy/api/layout';

/** What is known of the response: its schema, or failing that the shape of one that was pasted. */
export function useSample(endpointId: string) {
  const { shape: declared, shapes, loading, error } = useResponseShape(endpointId);
  const [pasted, setPasted] = useState<string>();
  const shape = useMemo(() => {
    const { kind, columns, open } = layoutOf(declared, shapes);
    if (columns.length > 0 || (!pasted && kind === 'other' && !open)) return declared;
    return pasted === undefined ? undefined : shapeOfSample(parseEdited(pasted).value);
  }, [declared, shapes, pasted]);
  return { shape, shapes, loading, error, pasted, setPasted };
}

export type Sample = ReturnType<typeof useSample>;
