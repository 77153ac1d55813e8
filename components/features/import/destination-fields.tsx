import { useState } from 'react';
import { VersionPicker } from '@/components/shared/version-picker';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import type { Importer } from './use-import';

export const destinationFields = ['apiId', 'apiVersion', 'apiName', 'basePath'];

export function DestinationFields({ importer }: { importer: Importer }) {
  const { choices, apiName, preview, errorOf, choose, setApiName } = importer;
  // The fields keep the last preview's values while a refusal stands, so that none empties or goes as the user types.
  const [known, setKnown] = useState(preview);
  if (preview && preview !== known) setKnown(preview);

  const bind = (name: 'apiId' | 'apiVersion' | 'basePath') => ({
    value: choices[name] ?? known?.[name] ?? '',
    onChange: (event: { target: { value: string } }) => choose({ [name]: event.target.value }),
  });
  const declared = known?.declaredBasePath;
  return (
    <Section title="Import as">
      <div className="grid grid-cols-[3fr_2fr] gap-x-2 gap-y-3">
        <Field label="API id" error={errorOf('apiId')}>
          <Input mono placeholder={known?.apiId} {...bind('apiId')} />
        </Field>
        <Field label="Version" error={errorOf('apiVersion')}>
          <Input mono placeholder={known?.apiVersion} {...bind('apiVersion')} />
        </Field>
        {known && (
          <Field label="Name" error={errorOf('apiName')} className="col-span-2">
            <Input
              disabled={!known.newApi}
              placeholder={known.apiName}
              value={(known.newApi ? apiName : undefined) ?? known.apiName}
              onChange={(event) => setApiName(event.target.value)}
            />
          </Field>
        )}
        {(declared !== undefined || choices.basePath !== undefined) && (
          <Field
            label="Base path"
            hint={`It starts each endpoint’s key, so match the path that the gateway sees. The specification gives ${declared || 'none'}.`}
            error={errorOf('basePath')}
            className="col-span-2"
          >
            <Input mono placeholder="None" {...bind('basePath')} />
          </Field>
        )}
        <Field label="Or update an existing version" className="col-span-2">
          <VersionPicker
            label="Existing versions"
            value={known?.newVersion === false ? known : undefined}
            onChange={choose}
          />
        </Field>
      </div>
    </Section>
  );
}
