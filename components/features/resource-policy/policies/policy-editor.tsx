import { FlaskConical } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { type ReactNode, useId, useMemo, useState } from 'react';
import { crumbs } from '@/components/features/resource-policy/frame';
import { type FieldsOf, kinds } from '@/components/features/resource-policy/items/kinds';
import { SaveFailure } from '@/components/features/resource-policy/items/save-failure';
import { useItemForm } from '@/components/features/resource-policy/items/use-item-form';
import type { CheckForm } from '@/components/features/resource-policy/tester/check-form';
import { startingCheck } from '@/components/features/resource-policy/tester/starting-check';
import { Workbench } from '@/components/features/resource-policy/tester/workbench';
import { useAccess } from '@/components/features/resource-policy/use-access';
import { IfCanSave } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { useDiscardGuard } from '@/components/shared/use-discard-guard';
import { Button } from '@/components/ui/button';
import { Section } from '@/components/ui/section';
import { SidePanel } from '@/components/ui/side-panel';
import { toast } from '@/components/ui/toast';
import type { AccessRow } from '@/lib/contracts/access/items';
import { pages } from '@/lib/contracts/pages';
import { hasErrors } from '@/lib/policy/findings';
import { PolicyFields } from './policy-fields';
import { PolicyReading } from './policy-reading';
import { reviewPolicy } from './review';

interface PolicyEditorProps {
  /** Without one, the policy is new. */
  row?: AccessRow<'policy'>;
  start?: FieldsOf<'policy'>;
  aside?: ReactNode;
}

const shownFields = Object.keys(kinds.policy.blank).filter((field) => !['effect', 'active'].includes(field));

export function PolicyEditor({ row, start, aside }: PolicyEditorProps) {
  const router = useRouter();
  const formId = useId();
  const { access } = useAccess();
  const typed = useItemForm(kinds.policy, row, start);
  const { values } = typed;
  const { question } = useDiscardGuard(typed.dirty);
  const [trial, setTrial] = useState<{ check: CheckForm; open: boolean }>();

  const rules = useMemo(() => access.resourceRules.filter(({ policy }) => row && policy === row.name), [access, row]);
  const review = useMemo(() => reviewPolicy(values, access.permissions, rules), [values, access, rules]);
  const blanks = values.conditions.flatMap((text, index) => (text.trim() ? [] : `conditions.${index}`));
  const blocked = hasErrors(review) || blanks.length > 0;

  function errorOf(path: string) {
    if (blanks.includes(path)) return typed.submitted ? 'Write the condition, or remove it.' : undefined;
    const fault = review.find(({ severity, field }) => severity === 'error' && field === path);
    return fault ? `${fault.message} ${fault.advice}` : typed.errorOf(path);
  }
  const form = { ...typed, errorOf };

  const save = () =>
    form.save(
      ({ name }) => {
        const action = { label: 'Test it', onClick: () => router.push(links.tester({ policy: name })) };
        toast.success(`Saved the policy “${name}” to the draft`, { action });
        router.push(links.resourcePolicy);
      },
      { blocked },
    );

  const unsaved = { ...values, name: values.name.trim() || 'this new policy', replaces: row?.name };
  function test() {
    if (blocked) return toast.error('Finish the conditions and mend the errors first.');
    setTrial({ open: true, check: trial?.check ?? startingCheck(access, { ...unsaved, engine: undefined }) });
  }

  const faulty = form.submitted && (blocked || !kinds.policy.fields.safeParse(values).success);
  const actions = (
    <>
      <span className="text-soft text-xs">{faulty ? 'Mend the errors first' : form.dirty && 'Unsaved changes'}</span>
      <Button icon={FlaskConical} onClick={test}>
        Test
      </Button>
      <IfCanSave call={row ? kinds.policy.update : kinds.policy.create}>
        <Button type="submit" form={formId} variant="primary" busy={form.saving}>
          Save policy
        </Button>
      </IfCanSave>
    </>
  );

  return (
    <PageFrame page={pages.resourcePolicy} title={row?.name ?? 'New policy'} crumbs={crumbs} actions={actions}>
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_15rem] 2xl:grid-cols-[minmax(0,1fr)_19rem]">
        <form
          id={formId}
          noValidate
          className="grid grid-cols-1 gap-5"
          onSubmit={(event) => {
            event.preventDefault();
            save();
          }}
        >
          <SaveFailure form={form} fields={shownFields} />
          <PolicyFields form={form} review={review} />
        </form>
        <div className="grid grid-cols-1 gap-6 xl:sticky xl:top-5">
          <Section title="It reads">
            <div className="card bg-subtle p-3">
              {blanks.length > 0 ? (
                <p className="text-faint">Finish the conditions to read it in words.</p>
              ) : (
                <PolicyReading policy={values} rules={rules} />
              )}
            </div>
          </Section>
          {aside}
        </div>
      </div>
      {trial?.open && (
        <SidePanel
          size="lg"
          title="Test before saving"
          description="The draft, with this policy as you have typed it."
          className="flex flex-col"
          onClose={() => setTrial({ ...trial, open: false })}
        >
          <Workbench
            form={trial.check}
            onChange={(check) => setTrial({ open: true, check })}
            unsaved={unsaved}
            focus={unsaved.name}
          />
        </SidePanel>
      )}
      {question}
    </PageFrame>
  );
}
