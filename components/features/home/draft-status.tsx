import { links } from '@/components/shared/links';
import { useUnpublished } from '@/components/shared/shell/use-unpublished';
import { count } from '@/components/shared/words';
import { ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';

export function DraftStatus() {
  const draft = useUnpublished();
  if (!draft || draft.total === 0) return null;
  return (
    <Callout
      tone="accent"
      title={`The draft has ${count(draft.total, 'unpublished change')}`}
      action={
        <ButtonLink size="sm" href={links.publish}>
          Review and publish
        </ButtonLink>
      }
    >
      {draft.revision === null ? 'Nothing has been published yet.' : `Revision ${draft.revision} is the published one.`}
    </Callout>
  );
}
