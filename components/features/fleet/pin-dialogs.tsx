import { useState } from 'react';
import { ConfirmCommand } from '@/components/shared/confirm-command';
import { errorAt, FormError } from '@/components/shared/form-error';
import { RevisionPicker } from '@/components/shared/revision-picker';
import { Callout } from '@/components/ui/callout';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { pinInstance, unpinInstance } from '@/lib/contracts/fleet/instances';
import { getRevision } from '@/lib/contracts/policy';

export interface PinTask {
  to: 'pin' | 'unpin';
  instanceId: string;
  instanceName: string;
  /** The revision to offer, in place of the published one. */
  revision?: number;
}

type PinProps = PinTask & { onClose: () => void };

function Pin({ instanceId, instanceName, onClose, ...offered }: PinProps) {
  const pin = usePortalCommand(pinInstance);
  const newest = usePortalQuery(getRevision, { limit: 1 }).data;
  const published = newest?.items[0]?.revision;
  const [chosen, setChosen] = useState(offered.revision);
  const revision = chosen ?? published;
  const onSuccess = () => {
    toast.success(`Pinned ${instanceName} to revision ${revision}.`);
    onClose();
  };
  return (
    <FormDialog
      title={`Pin ${instanceName}`}
      description="It will enforce this revision, and no later publish will reach it, until it is unpinned."
      submitLabel="Pin"
      busy={pin.isPending}
      disabled={!revision}
      onSubmit={() => revision && pin.mutate({ instanceId, revision }, { onSuccess })}
      onClose={onClose}
    >
      <Field label="Revision" error={pin.variables?.revision === revision ? errorAt(pin.error, 'revision') : undefined}>
        <RevisionPicker label="Revision" withDraft={false} value={revision} onChange={setChosen} />
      </Field>
      {newest?.total === 0 && <Callout>Nothing is published yet. Publish first.</Callout>}
      {published && revision !== published && (
        <Callout tone="warning">
          Access that was taken away after revision {revision} comes back on this instance.
        </Callout>
      )}
      <FormError error={pin.error} fields={['revision']} />
    </FormDialog>
  );
}

export const PinDialog = (props: PinProps) =>
  props.to === 'pin' ? (
    <Pin {...props} />
  ) : (
    <ConfirmCommand
      contract={unpinInstance}
      input={{ instanceId: props.instanceId }}
      title={`Unpin ${props.instanceName}?`}
      description="It moves to the published revision at once, and follows each publish from then on."
      confirmLabel="Unpin"
      done={`Unpinned ${props.instanceName}.`}
      onClose={props.onClose}
    />
  );
