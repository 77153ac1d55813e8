import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { count } from '@/components/shared/words';
import { ConfirmDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { Select } from '@/components/ui/select';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { type ApiRow, deleteApi, deleteApiVersion, getFreshApi } from '@/lib/contracts/api';
import { isPortalError } from '@/lib/contracts/errors';

export function DeleteApiDialog({ api, onClose }: { api: ApiRow; onClose: () => void }) {
  const [only, setOnly] = useState('');
  const removeApi = usePortalCommand(deleteApi);
  const removeVersion = usePortalCommand(deleteApiVersion);
  const { isPending, error } = only ? removeVersion : removeApi;
  const conflicted = isPortalError(removeApi.error, 'stale');
  const latest = usePortalQuery(getFreshApi, conflicted ? { apiId: api.apiId } : undefined, { keepPrevious: true });
  const { apiId, apiName = apiId, versions = [], aggregateVersion } = latest.data ?? api;
  const subject = only ? `${apiName} ${only}` : apiName;
  const going = versions.filter(({ apiVersion }) => !only || apiVersion === only);

  function confirm() {
    const onSuccess = () => {
      toast.success(`Deleted ${subject}.`);
      onClose();
    };
    if (only) removeVersion.mutate({ apiId, apiVersion: only }, { onSuccess });
    else removeApi.mutate({ apiId, aggregateVersion }, { onSuccess });
  }

  const options = [
    { value: '', label: 'The API and every version' },
    ...versions.map(({ apiVersion }) => ({ value: apiVersion, label: `Only version ${apiVersion}` })),
  ];
  return (
    <ConfirmDialog
      danger
      title={`Delete ${subject}?`}
      description="It leaves the draft now, and the published policy when you next publish. Roles, rules and earlier revisions stay."
      confirmLabel={only ? 'Delete version' : 'Delete API'}
      busy={isPending}
      onConfirm={confirm}
      onClose={onClose}
    >
      {versions.length > 1 && (
        <Field label="What to delete">
          <Select value={only} options={options} onChange={setOnly} />
        </Field>
      )}
      {going.length > 0 && (
        <ul aria-label="Deleted with it" className="card divide-y">
          {going.map(({ apiVersion, endpoints }) => (
            <li key={apiVersion} className="wrap-anywhere px-3 py-2">
              <span className="font-medium">Version {apiVersion}</span>
              <span className="block text-soft">
                {count(endpoints, 'endpoint')}, with all grants, filters, settings and saved tests
              </span>
            </li>
          ))}
        </ul>
      )}
      <FormError error={error} staleAdvice="This is the API as it is now. Delete it again if you still mean to." />
    </ConfirmDialog>
  );
}
