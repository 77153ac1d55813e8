import { useIsMutating } from '@tanstack/react-query';
import { FlaskConical, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { links } from '@/components/shared/links';
import { PrincipalMembers } from '@/components/shared/principal-members';
import { capitalised } from '@/components/shared/words';
import { Button, ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/section';
import { SidePanel } from '@/components/ui/side-panel';
import { ErrorState, LoadingState } from '@/components/ui/states';
import { usePortalQuery } from '@/lib/client/hooks';
import { type PrincipalKind, principals } from '@/lib/contracts/principal';
import { DeletePrincipalDialog } from './delete-principal-dialog';
import { DescriptionForm } from './description-form';
import { ParentsForm } from './parents-form';
import { UsesList } from './uses-list';

interface PrincipalPanelProps {
  kind: PrincipalKind;
  name: string;
  onClose: () => void;
}

export function PrincipalPanel({ kind, name, onClose }: PrincipalPanelProps) {
  const [deleting, setDeleting] = useState(false);
  // The refresh that follows a deletion would ask for a record that is gone.
  const going = useIsMutating() > 0 && deleting;
  const {
    data: principal,
    error,
    refetch,
  } = usePortalQuery(principals[kind].read, going ? undefined : { name }, { keepPrevious: true });
  const footer = principal && (
    <>
      <Button variant="ghost" icon={Trash2} className="mr-auto" onClick={() => setDeleting(true)}>
        Delete {kind}
      </Button>
      {kind !== 'attribute' && (
        <ButtonLink
          icon={FlaskConical}
          href={links.simulator({ ...principal.usedBy[0], holders: [{ dimension: kind, name }] })}
        >
          Try in the simulator
        </ButtonLink>
      )}
    </>
  );
  return (
    <SidePanel title={name} description={capitalised(kind)} footer={footer} onClose={onClose}>
      {error && <ErrorState error={error} onRetry={refetch} />}
      {!error && !principal && <LoadingState />}
      {principal && (
        <>
          <DescriptionForm kind={kind} principal={principal} />
          {(kind === 'role' || kind === 'position') && principal.parents && (
            <ParentsForm kind={kind} principal={principal} />
          )}
          <Section title="Members" description="A change of members applies at once, with no need to publish.">
            <PrincipalMembers kind={kind} name={name} />
          </Section>
          <Section title="Where it is used">
            <UsesList kind={kind} principal={principal} />
          </Section>
          {deleting && (
            <DeletePrincipalDialog
              kind={kind}
              principal={principal}
              onDeleted={onClose}
              onClose={() => setDeleting(false)}
            />
          )}
        </>
      )}
    </SidePanel>
  );
}
