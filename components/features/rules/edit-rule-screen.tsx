'use client';

import { Copy, Trash2 } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState } from 'react';
import { FormError } from '@/components/shared/form-error';
import { IfCanSave } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageGuard } from '@/components/shared/page-frame';
import { useUrlParams } from '@/components/shared/use-url-state';
import { count } from '@/components/shared/words';
import { Button, ButtonLink } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Menu, MenuItem } from '@/components/ui/menu';
import { toast } from '@/components/ui/toast';
import { usePortalCommand } from '@/lib/client/hooks';
import { pages } from '@/lib/contracts/pages';
import { type RuleRow, updateRule } from '@/lib/contracts/rule';
import { DeleteRuleDialog } from './delete-rule-dialog';
import { EditorFrame, RULE_FORM } from './editor-frame';
import { RuleFields } from './rule-fields';
import { RuleFindings } from './rule-findings';
import { RuleUses } from './rule-uses';
import { StoredRule } from './stored-rule';
import { TheirChange } from './their-change';
import { shownFields, useRuleEditing } from './use-rule-editing';

export function EditRuleScreen() {
  const ruleId = useUrlParams().get('id') ?? '';
  return (
    <PageGuard page={pages.rules}>
      <StoredRule key={ruleId} ruleId={ruleId}>
        {(latest) => <EditRule latest={latest} />}
      </StoredRule>
    </PageGuard>
  );
}

function EditRule({ latest }: { latest: RuleRow }) {
  const { ruleId, standard, uses } = latest;
  const router = useRouter();
  // The form is an edit of this copy. A refresh moves `latest` on, and must not make a stale edit look fresh.
  const [base, setBase] = useState(latest);
  const [deleting, setDeleting] = useState(false);
  const command = usePortalCommand(updateRule);
  const editing = useRuleEditing(base.body, command.error, { stored: true });
  const overtaken = !command.isPending && latest.aggregateVersion > base.aggregateVersion;

  const saveOver = ({ aggregateVersion }: RuleRow) =>
    editing.submit((fields) =>
      command.mutate(
        { ...fields, aggregateVersion },
        {
          onSuccess: (saved) => {
            setBase(saved);
            toast.success(uses > 0 ? `Saved to the draft, for ${count(uses, 'endpoint')}` : 'Saved to the draft');
          },
        },
      ),
    );

  function takeTheirs() {
    setBase(latest);
    editing.load(latest.body);
    command.reset();
  }

  const status = editing.submitted && editing.blocked ? 'Mend the errors first' : editing.dirty && 'Unsaved changes';
  const actions = standard ? (
    <ButtonLink icon={Copy} href={links.copyRule(ruleId)}>
      Make a copy
    </ButtonLink>
  ) : (
    <>
      <span className="text-soft text-xs">{status}</span>
      <IfCanSave call={updateRule}>
        <Button type="submit" form={RULE_FORM} variant="primary" busy={command.isPending}>
          Save rule
        </Button>
      </IfCanSave>
      <Menu label="More actions">
        <MenuItem icon={Copy} href={links.copyRule(ruleId)}>
          Make a copy
        </MenuItem>
        <MenuItem danger icon={Trash2} onSelect={() => setDeleting(true)}>
          Delete…
        </MenuItem>
      </Menu>
    </>
  );

  return (
    <EditorFrame
      title={latest.ruleName || ruleId}
      actions={actions}
      unsaved={editing.dirty}
      aside={<RuleUses rule={latest} />}
      onSubmit={() => (editing.dirty ? saveOver(base) : toast('There is nothing to save'))}
    >
      {standard && (
        <Callout title="This is a standard rule">
          The access grid attaches it wherever it is needed. It cannot be changed, but you can make a copy.
        </Callout>
      )}
      {overtaken ? (
        <TheirChange theirs={latest.body} onTake={takeTheirs} onReplace={() => saveOver(latest)} />
      ) : (
        <FormError error={command.error} fields={shownFields} />
      )}
      <RuleFields editing={editing} stored attached={uses > 0} readOnly={standard} />
      {!standard && <RuleFindings editing={editing} attached={uses > 0} />}
      {deleting && (
        <DeleteRuleDialog
          rule={latest}
          onClose={() => setDeleting(false)}
          onDeleted={() => router.replace(links.rules)}
        />
      )}
    </EditorFrame>
  );
}
