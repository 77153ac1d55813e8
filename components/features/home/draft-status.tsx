import { links } from '@/components/shared/links';
import { useUnpublished } from '@/components/shared/shell/use-unpublished';
import { count } from '@/components/shared/words';
import { ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';

export function DraftStatus() {
  const draft = useUnpublished();
  if (!draft || draft.changes.length === 0) return null;
  const widening = draft.changes.filter(({ effect }) => effect === 'widens').length;
  return (
    <Callout
      tone="accent"
      title={`The draft has ${count(draft.changes.length, 'unpublished change')}`}
      action={
        <ButtonLink size="sm" href={links.publish}>
          Review and publish
        </ButtonLink>
      }
    >
      {widening > 0 && `${count(widening, 'change widens', 'changes widen')} access. `}
      {draft.revision === null ? 'Nothing has been published yet.' : `Revision ${draft.revision} is the published one.`}
    </Callout>
  );
}
