import { clsx } from 'clsx';
import { Equal } from 'lucide-react';
import { count } from '@/components/shared/words';
import { EmptyState, ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { getPolicyDiff } from '@/lib/contracts/review/pending';
import type { Compared } from './impact-view';

const tones: Record<string, string> = { '+': 'bg-success-soft', '-': 'bg-danger-soft', ' ': 'text-soft' };

const numbered = <T,>(items: readonly T[]) => items.map((item, position) => ({ item, position }));

export function FileDiff({ since, revision }: Compared) {
  const { data, error, refetch } = usePortalQuery(getPolicyDiff, { since, revision });
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <LoadingState label="Comparing…" />;
  if (data.files.length === 0) return <EmptyState icon={Equal} title="The files are the same" />;
  return (
    <div className="grid grid-cols-1 gap-4">
      {data.files.map(({ title, hunks, omitted }) => (
        <figure key={title} className="card overflow-hidden">
          <figcaption className="border-b bg-subtle px-3 py-1.5 font-medium">{title}</figcaption>
          <div className="divide-y divide-dashed font-mono text-xs leading-5">
            {numbered(hunks).map(({ item: lines, position }) => (
              <div key={position} className="py-1">
                {numbered(lines).map(({ item: line, position }) => (
                  <div key={position} className={clsx('wrap-anywhere whitespace-pre-wrap px-3', tones[line.charAt(0)])}>
                    {line.charAt(0)} {line.slice(1)}
                  </div>
                ))}
              </div>
            ))}
          </div>
          {omitted > 0 && (
            <p className="border-t px-3 py-1.5 text-soft">
              {count(omitted, 'more line')}. Export both to see them all.
            </p>
          )}
        </figure>
      ))}
    </div>
  );
}
