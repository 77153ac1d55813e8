'use client';

import { clsx } from 'clsx';
import { useState } from 'react';
import { byPath, endpointOption } from '@/components/shared/endpoint-option';
import { FormError } from '@/components/shared/form-error';
import { VersionPicker } from '@/components/shared/version-picker';
import { Badge } from '@/components/ui/badge';
import { Callout } from '@/components/ui/callout';
import { Combobox } from '@/components/ui/combobox';
import { FormDialog } from '@/components/ui/dialog';
import { Field } from '@/components/ui/field';
import { toast } from '@/components/ui/toast';
import { usePortalCommand, usePortalQuery } from '@/lib/client/hooks';
import { getApiEndpointAccessOverview, updateApiEndpointRule } from '@/lib/contracts/endpoint';
import type { VersionRef } from '@/lib/contracts/fields';
import type { RuleBody } from '@/lib/policy/document/types';
import { attached, detached, listOf, ofAttaching, ofDetaching } from './attachment';

export interface Use extends VersionRef {
  endpoint: string;
}

interface AttachmentDialogProps {
  rule: RuleBody;
  /** The endpoint to detach the rule from. Without one, the dialog attaches it. */
  from?: Use;
  onClose: () => void;
}

export function AttachmentDialog({ rule, from, onClose }: AttachmentDialogProps) {
  const [version, setVersion] = useState(from && { apiId: from.apiId, apiVersion: from.apiVersion });
  const [key, setKey] = useState(from?.endpoint);
  const { data, error, isFetching } = usePortalQuery(getApiEndpointAccessOverview, version);
  const command = usePortalCommand(updateApiEndpointRule);
  const list = listOf(rule);
  const eligible = data?.endpoints.filter(({ entry, retired }) =>
    from ? entry[list].includes(rule.ruleId) : !retired && !entry[list].includes(rule.ruleId),
  );
  const endpoint = eligible?.find((candidate) => candidate.endpoint === key);
  const plan = data &&
    endpoint && {
      lists: from ? detached(endpoint.entry, rule) : attached(endpoint.entry, rule, data),
      consequence: (from ? ofDetaching : ofAttaching)(endpoint, rule, data.config),
    };

  function submit() {
    if (!version || !endpoint || !plan) return;
    const { endpointId, aggregateVersion } = endpoint;
    command.mutate(
      { ...version, endpointId, aggregateVersion, ...plan.lists },
      {
        onSuccess: () => {
          toast.success(`${from ? 'Detached from' : 'Attached to'} ${endpoint.endpoint}`);
          onClose();
        },
      },
    );
  }

  return (
    <FormDialog
      size="md"
      title={from ? `Detach ${rule.ruleId} from ${from.endpoint}?` : `Attach ${rule.ruleId} to an endpoint`}
      submitLabel={from ? 'Detach' : 'Attach'}
      danger={!!from && plan?.consequence.widens}
      busy={command.isPending}
      disabled={!plan && !command.isPending}
      onSubmit={submit}
      onClose={onClose}
    >
      {!from && (
        <div className="grid grid-cols-[2fr_3fr] gap-3">
          <Field label="API">
            <VersionPicker label="API" value={version} onChange={setVersion} />
          </Field>
          <Field label="Endpoint">
            <Combobox
              label="Endpoint"
              disabled={!eligible}
              placeholder={isFetching && !data ? 'Loading…' : 'Choose…'}
              value={endpoint?.endpoint}
              options={eligible?.map((row) => endpointOption(row.endpoint, row.endpointDesc)).sort(byPath) ?? []}
              onChange={setKey}
            />
          </Field>
        </div>
      )}
      {plan && (
        <>
          <Callout
            tone={plan.consequence.widens ? 'warning' : 'neutral'}
            title={plan.consequence.widens && 'This widens access'}
          >
            {plan.consequence.text}
          </Callout>
          <Order ruleIds={plan.lists[list]} added={rule.ruleId} />
        </>
      )}
      <FormError
        error={command.error ?? error}
        staleAdvice="Its rules are now shown as they stand. Check them, then try again."
      />
    </FormDialog>
  );
}

function Order({ ruleIds, added }: { ruleIds: readonly string[]; added: string }) {
  if (ruleIds.length === 0) return null;
  return (
    <div className="grid gap-1.5">
      <p className="font-medium text-xs">The rules will run in this order</p>
      <ol aria-label="Order of the rules" className="card divide-y font-mono text-xs">
        {ruleIds.map((ruleId, index) => (
          <li key={ruleId} className={clsx('flex h-8 items-center gap-2 px-3', ruleId !== added && 'text-soft')}>
            <span className="text-faint">{index + 1}</span>
            <span className="truncate">{ruleId}</span>
            {ruleId === added && (
              <Badge tone="accent" className="font-sans">
                New
              </Badge>
            )}
          </li>
        ))}
      </ol>
    </div>
  );
}
