import { FlaskConical, Trash2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { checkEntry } from '@/components/features/access-grid/model/entry-check';
import type { GridModel, GridRow } from '@/components/features/access-grid/model/grid-model';
import { holderNamer } from '@/components/features/access-grid/model/holder-words';
import { openingOf } from '@/components/features/access-grid/model/opening';
import { useResponseShape } from '@/components/features/access-grid/use-response-shape';
import { EndpointFacts } from '@/components/features/endpoints/endpoint-facts';
import { useVersionRef } from '@/components/features/endpoints/use-version-ref';
import { DescribeHandlerButton } from '@/components/features/portal-api/describe-handler';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { FindingLinks } from '@/components/shared/finding-links';
import { FindingsList } from '@/components/shared/findings-list';
import { FormError } from '@/components/shared/form-error';
import { IfCanSave } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { useDiscardGuard } from '@/components/shared/use-discard-guard';
import { Button, ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/section';
import { SidePanel } from '@/components/ui/side-panel';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { updateApiEndpointRule } from '@/lib/contracts/endpoint';
import { isPortalError } from '@/lib/contracts/errors';
import { isPortalApi } from '@/lib/contracts/registry/portal-api';
import { layoutOf } from '@/lib/policy/api/layout';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { hasErrors } from '@/lib/policy/findings';
import { sameValue } from '@/lib/policy/formats/same-value';
import { ForgetDialog } from './forget-dialog';
import { RuleList } from './rule-list';
import { useRuleChoices } from './use-rule-choices';
import { ruleWidenings } from './widening';

type Attached = Pick<EndpointEntry, 'requestRules' | 'responseRules'>;

const attachedTo = ({ requestRules, responseRules }: Attached): Attached => ({
  requestRules: [...new Set(requestRules)],
  responseRules: [...new Set(responseRules)],
});

export function EndpointPanel({ model, row, onClose }: { model: GridModel; row: GridRow; onClose: () => void }) {
  const version = useVersionRef();
  const { endpointId, endpoint, entry } = row;
  const isHandler = isPortalApi(version) && !row.retired;
  const { context, error, onSearch, remember } = useRuleChoices(model.context);
  const { shape, shapes } = useResponseShape(endpointId);
  const [edit, setEdit] = useState<{ rules: Attached; aggregateVersion: number }>();
  const [forgetting, setForgetting] = useState(false);
  const save = usePortalCommand(updateApiEndpointRule);

  const rules = edit?.rules ?? attachedTo(entry);
  const after = { ...entry, ...rules };
  const unsaved = !sameValue(rules, attachedTo(entry));
  const stale = isPortalError(save.error, 'stale');
  const { guard, question } = useDiscardGuard(unsaved && !save.isPending);
  const close = () => guard(onClose);

  const layout = useMemo(() => layoutOf(shape, shapes, entry.rowsAt), [shape, shapes, entry.rowsAt]);
  const findings = unsaved ? checkEntry(after, context, layout) : row.findings;
  const opening = openingOf({ ...row, entry: after }, context);
  const widenings = ruleWidenings(entry, after, context, holderNamer(model.columns));

  function change(changes: Partial<Attached>) {
    const next = { ...rules, ...changes };
    remember([...next.requestRules, ...next.responseRules]);
    setEdit({ rules: next, aggregateVersion: edit?.aggregateVersion ?? row.aggregateVersion });
  }

  function submit() {
    const { aggregateVersion } = stale || !edit ? row : edit;
    const onSuccess = () => {
      toast.success(`Saved the rules of ${endpoint} to the draft.`);
      onClose();
    };
    save.mutate({ ...version, endpointId, ...rules, aggregateVersion }, { onSuccess });
  }

  const footer = (
    <>
      <ButtonLink
        variant="ghost"
        icon={FlaskConical}
        href={links.simulator({ ...version, endpoint })}
        className="-ml-3"
      >
        Try in simulator
      </ButtonLink>
      {isHandler ? (
        <DescribeHandlerButton row={row} />
      ) : (
        <Button variant="ghost" icon={Trash2} className="mr-auto" onClick={() => setForgetting(true)}>
          Forget…
        </Button>
      )}
      <Button onClick={close}>Cancel</Button>
      <IfCanSave call={updateApiEndpointRule}>
        <Button variant="primary" busy={save.isPending} disabled={!unsaved || hasErrors(findings)} onClick={submit}>
          {stale ? 'Save over their change' : 'Save rules'}
        </Button>
      </IfCanSave>
    </>
  );
  const list = { context, onSearch };
  return (
    <SidePanel
      size="md"
      title={<EndpointKey endpoint={endpoint} />}
      description={row.endpointDesc}
      footer={footer}
      onClose={close}
    >
      <div className="grid grid-cols-1 gap-2 empty:hidden">
        <FormError error={save.error ?? error} />
        {row.retired && (
          <Callout>
            The last import no longer had this endpoint. It stays in the policy, denied, so that its requests cannot
            fall to another key. To bring it back, add it on the Endpoints tab.
          </Callout>
        )}
        {row.followers > 0 && <Callout>A change here also applies to the endpoints that follow this one.</Callout>}
        {!row.listed && !isHandler && (
          <Callout>
            This endpoint has no entry{row.decidedBy?.by === 'key' && `, and follows ${row.decidedBy.value}`}. Saving a
            change gives it its own.
          </Callout>
        )}
      </div>
      {!row.retired && (
        <>
          <EndpointFacts row={row} />
          <RuleList
            phase="req-acc"
            ruleIds={rules.requestRules}
            onChange={(requestRules) => change({ requestRules })}
            {...list}
          />
          <RuleList
            phase="res-fil"
            ruleIds={rules.responseRules}
            onChange={(responseRules) => change({ responseRules })}
            {...list}
          />
        </>
      )}
      <div className="grid grid-cols-1 gap-2 empty:hidden">
        {[...widenings, ...(opening ? [opening.text] : [])].map((text) => (
          <Callout key={text} tone="warning">
            {text}
          </Callout>
        ))}
      </div>
      {findings.length > 0 && (
        <Section title="Findings">
          <FindingsList
            findings={findings}
            detail={(finding) => (
              <FindingLinks finding={finding.holder ? finding : { ...finding, endpoint: undefined }} {...version} />
            )}
          />
        </Section>
      )}
      {forgetting && (
        <ForgetDialog model={model} row={row} onForgotten={onClose} onClose={() => setForgetting(false)} />
      )}
      {question}
    </SidePanel>
  );
}
