'use client';

import { FlaskConical } from 'lucide-react';
import { links } from '@/components/shared/links';
import { ButtonLink } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Section } from '@/components/ui/section';
import type { AccessRow } from '@/lib/contracts/access/items';
import { NamePicker } from './fields/name-pickers';
import { PropertyFields } from './fields/property-fields';
import { PropertySummary } from './fields/property-summary';
import { TextField } from './fields/text-field';
import { ItemsScreen } from './items/items-screen';
import { type FieldsOf, kinds } from './items/kinds';
import type { ItemForm } from './items/use-item-form';
import { useVocabulary } from './use-access';

type Side = 'subject' | 'resource';

const formOf = (side: Side) =>
  function EntryForm({ form }: { form: ItemForm<FieldsOf<Side>> }) {
    const { values, change, errorOf } = form;
    const { types, subjectTypes, propertiesOf } = useVocabulary();
    return (
      <>
        <div className="grid grid-cols-[1fr_2fr] gap-4">
          <Field label="Type" error={errorOf('type')}>
            <NamePicker
              label="Type"
              offers={side === 'subject' ? subjectTypes : types}
              value={values.type}
              onChange={(type) => change({ type })}
            />
          </Field>
          <TextField form={form} name="id" label="Id" hint="As a check names it." mono />
        </div>
        <Section
          title="Properties"
          description={`A condition reads one called tags as ${side}.tags. A check’s own values win.`}
        >
          <PropertyFields
            properties={values.properties}
            known={propertiesOf(side)}
            taken={['type', 'id']}
            errorOf={(index) => errorOf(`properties.${index}`)}
            onChange={(properties) => change({ properties })}
          />
        </Section>
      </>
    );
  };

const sides = {
  subject: { Form: formOf('subject'), advice: 'Add a user or a service, with its roles and teams.' },
  resource: { Form: formOf('resource'), advice: 'Add a tool or a document, with its owner and team.' },
};

export const DirectoryScreen = ({ side }: { side: Side }) => (
  <ItemsScreen<FieldsOf<Side>, AccessRow<Side>>
    kind={kinds[side]}
    {...sides[side]}
    description={`The directory is optional. It supplies the properties that a check leaves out, and the ${side}s that searches and the tester offer.`}
    consequence={() =>
      'Checks that name it will have only the properties that they carry, so a deny that reads a tag or a role from here will no longer hold. Searches will not find it.'
    }
    actions={({ type, id }) => (
      <ButtonLink
        size="sm"
        variant="ghost"
        icon={FlaskConical}
        href={links.tester({ check: { subject: {}, action: '', resource: {}, [side]: { type, id } } })}
      >
        Test
      </ButtonLink>
    )}
    columns={[
      {
        header: 'Id',
        sortBy: 'id',
        className: 'w-[26%]',
        cell: ({ id }) => <code className="font-medium text-xs">{id}</code>,
      },
      { header: 'Type', sortBy: 'type', className: 'w-28 text-soft', cell: ({ type }) => type },
      {
        header: 'Properties',
        className: 'max-w-0',
        cell: ({ properties }) => <PropertySummary properties={properties} />,
      },
    ]}
  />
);
