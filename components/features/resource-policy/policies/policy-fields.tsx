import { Ban, Check } from 'lucide-react';
import { useMemo } from 'react';
import { pathTo } from '@/components/features/resource-policy/conditions/clause';
import { ConditionsEditor } from '@/components/features/resource-policy/conditions/conditions-editor';
import { NamePicker, NamesPicker } from '@/components/features/resource-policy/fields/name-pickers';
import { PropertyFields } from '@/components/features/resource-policy/fields/property-fields';
import { TextField } from '@/components/features/resource-policy/fields/text-field';
import { kindOf } from '@/components/features/resource-policy/fields/values';
import type { FieldsOf } from '@/components/features/resource-policy/items/kinds';
import type { ItemForm } from '@/components/features/resource-policy/items/use-item-form';
import { Warnings } from '@/components/features/resource-policy/items/warnings';
import { useVocabulary } from '@/components/features/resource-policy/use-access';
import type { KnownProperty } from '@/components/features/resource-policy/vocabulary';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { SegmentedControl } from '@/components/ui/segmented-control';
import { Switch } from '@/components/ui/switch';
import { outlineOf } from '@/lib/policy/resource/outline';
import { OutsideEngineFields } from './outside-engine-fields';
import type { Review } from './review';

const effects = [
  { value: 'allow', label: 'Allow', icon: Check },
  { value: 'deny', label: 'Deny', icon: Ban },
] as const;

const zones = () => [{ value: '', label: 'UTC' }, ...Intl.supportedValuesOf('timeZone')];

/** The values that the conditions read from the policy, to offer those that it still lacks. */
const valuesReadBy = (conditions: readonly string[]) =>
  [
    ...new Set(
      conditions
        .flatMap((text) => outlineOf(text).references)
        .flatMap(({ variable, fields }) => (variable === 'policy' ? fields.slice(0, 1) : [])),
    ),
  ]
    .filter((name) => name !== 'name')
    .map((name): KnownProperty => ({ name, kind: name.endsWith('s') ? 'list' : 'text', values: [] }));

export function PolicyFields({ form, review }: { form: ItemForm<FieldsOf<'policy'>>; review: Review }) {
  const { values, change, errorOf } = form;
  const { conditions, properties } = values;
  const vocabulary = useVocabulary();
  const paths = useMemo(() => {
    const own = properties.map(({ name, json }): [string, KnownProperty] => [
      pathTo('policy', name),
      { name, kind: kindOf(json), values: [], description: 'This policy’s own value' },
    ]);
    return new Map([...own, ...vocabulary.paths]);
  }, [properties, vocabulary]);
  const warningsAt = (place: RegExp) => (
    <Warnings findings={review.filter(({ severity, field }) => severity !== 'error' && place.test(field))} />
  );

  return (
    <>
      <div className="grid grid-cols-[2fr_3fr] gap-4">
        <TextField form={form} name="name" label="Name" placeholder="owner-access" />
        <TextField form={form} name="description" label="Description" />
      </div>
      <div className="grid grid-cols-1 gap-2">
        <div className="grid grid-cols-[auto_1fr_1fr] gap-4">
          <div className="grid content-start gap-1.5">
            <span className="font-medium text-xs">Effect</span>
            <SegmentedControl
              label="Effect"
              options={effects}
              value={values.effect}
              onChange={(effect) => change({ effect })}
            />
          </div>
          <Field label="Actions" error={errorOf('actions')}>
            <NamesPicker
              label="Actions"
              placeholder="Any action"
              offers={vocabulary.actions}
              value={values.actions}
              onChange={(actions) => change({ actions })}
            />
          </Field>
          <Field label="Resource types" error={errorOf('resourceTypes')}>
            <NamesPicker
              label="Resource types"
              placeholder="Any type"
              offers={vocabulary.types}
              value={values.resourceTypes}
              onChange={(resourceTypes) => change({ resourceTypes })}
            />
          </Field>
        </div>
        {(form.stored || form.dirty || values.name) && warningsAt(/^(?!conditions|properties)/)}
      </div>
      {values.effect === 'deny' && (
        <TextField form={form} name="message" label="Deny message" placeholder="What a denied caller is told" />
      )}
      <div className="grid grid-cols-1 gap-2">
        <ConditionsEditor
          {...{ conditions, paths }}
          insists={form.submitted}
          errorOf={(index) => errorOf(`conditions.${index}`)}
          onChange={(next) => change({ conditions: next })}
        />
        {warningsAt(/^conditions/)}
      </div>
      <OutsideEngineFields form={form} />
      <Section
        title="The policy’s own values"
        description="Such as address ranges. A condition reads one called ranges as policy.ranges."
      >
        <PropertyFields
          addLabel="Add a value"
          properties={properties}
          known={valuesReadBy(conditions)}
          errorOf={(index) => errorOf(`properties.${index}`)}
          onChange={(next) => change({ properties: next })}
        />
        {warningsAt(/^properties/)}
      </Section>
      <div className="grid grid-cols-2 gap-4 border-t pt-5">
        <Field label="Time zone" hint="For context.hour and context.weekday." error={errorOf('timezone')}>
          <NamePicker
            label="Time zone"
            placeholder="UTC"
            offers={zones()}
            value={values.timezone}
            onChange={(timezone) => change({ timezone })}
          />
        </Field>
        <Field
          label="Priority"
          hint="The highest gives the reason. It never changes the verdict."
          error={errorOf('priority') && 'Use a whole number of at most nine digits.'}
        >
          <Input
            type="number"
            placeholder="0"
            value={values.priority || ''}
            onChange={({ target }) => change({ priority: Number(target.value) })}
          />
        </Field>
      </div>
      <Switch
        label="Active"
        hint="While it is off, it takes no part in any decision."
        checked={values.active}
        onChange={(active) => change({ active })}
      />
    </>
  );
}
