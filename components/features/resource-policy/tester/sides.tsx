import { ArrowRight, GitCompareArrows, X } from 'lucide-react';
import { revisionFromParam } from '@/components/shared/revision-param';
import { RevisionPicker } from '@/components/shared/revision-picker';
import { setUrlParams } from '@/components/shared/use-url-state';
import { Button, IconButton } from '@/components/ui/button';
import { usePortalQuery } from '@/lib/client/hooks';
import { getRevision } from '@/lib/contracts/policy';

export interface Sides {
  /** Without one, the draft is asked. */
  revision?: number;
  /** Its verdict is shown too, as the one before. */
  against?: number | 'draft';
}

export function sidesOf(params: Pick<URLSearchParams, 'get'>): Sides {
  const against = params.get('against');
  return {
    revision: revisionFromParam(params.get('revision')),
    against: against === 'draft' ? against : revisionFromParam(against),
  };
}

/** Chooses what is asked, and what it is compared with. */
export function SidePickers({ revision, against }: Sides) {
  const published = usePortalQuery(getRevision, { limit: 1 }).data?.items[0]?.revision;
  const likeliest = revision ? 'draft' : published;
  return (
    <div className="mr-auto flex items-center gap-1.5">
      {against && (
        <>
          <RevisionPicker
            label="Compare with"
            className="w-46"
            value={against === 'draft' ? undefined : against}
            onChange={(next) => setUrlParams({ against: `${next ?? 'draft'}` })}
          />
          <ArrowRight className="text-faint" />
        </>
      )}
      <RevisionPicker
        label="Draft or revision"
        className={against ? 'w-30' : 'w-52'}
        value={revision}
        onChange={(next) => setUrlParams({ revision: next?.toString() })}
      />
      {against && <IconButton icon={X} label="Stop comparing" onClick={() => setUrlParams({ against: null })} />}
      {!against && likeliest && (
        <Button variant="ghost" icon={GitCompareArrows} onClick={() => setUrlParams({ against: `${likeliest}` })}>
          Compare
        </Button>
      )}
    </div>
  );
}
