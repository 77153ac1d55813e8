import { Plus } from 'lucide-react';
import { capitalised } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Field } from '@/components/ui/field';
import { ListInput } from '@/components/ui/list-input';
import { dimensionOfKey } from '@/lib/policy/document/spelling';
import { grantDimensions } from '@/lib/policy/document/types';
import { defaultClaims } from '@/lib/policy/endpoint/claims';
import { Setting, SettingGroup, type SettingsProps } from './setting';

export function ClaimSettings({ config: { claimMappings }, onChange, problemAt }: SettingsProps) {
  const dimensions = [...new Set([...grantDimensions, ...claimMappings.map(({ dimension }) => dimension)])];
  const indexOf = (dimension: string) => claimMappings.findIndex((mapping) => mapping.dimension === dimension);

  function map(dimension: string, claims: string[]) {
    const at = indexOf(dimension);
    const mappings = claims.length > 0 ? [{ dimension, claims }] : [];
    onChange({ claimMappings: at < 0 ? [...claimMappings, ...mappings] : claimMappings.toSpliced(at, 1, ...mappings) });
  }

  function addDimension(typed: string) {
    const dimension = dimensionOfKey(typed);
    if (!dimensions.includes(dimension)) map(dimension, [dimension]);
  }

  return (
    <SettingGroup title="Claims">
      <Setting name="claimMappings">
        <p className="text-faint text-xs">
          Where a token carries each kind of name. A mapping replaces the usual claims, shown in grey. A slash walks
          into a claim, as in realm_access/roles.
        </p>
        <div className="grid grid-cols-2 gap-3">
          {dimensions.map((dimension) => {
            const usual = defaultClaims.get(dimension);
            const at = indexOf(dimension);
            return (
              <Field
                key={dimension}
                label={usual ? `${capitalised(dimension)}s` : dimension}
                error={problemAt(`claimMappings.${at}`)}
              >
                <ListInput
                  placeholder={usual?.join(', ')}
                  values={claimMappings[at]?.claims ?? []}
                  onChange={(claims) => map(dimension, claims)}
                />
              </Field>
            );
          })}
        </div>
        <Combobox
          label="The name that filters use"
          options={[]}
          onChange={addDimension}
          onCreate={addDimension}
          createLabel={(name) => `Map “${name}”`}
          trigger={
            <Button size="sm" icon={Plus} className="justify-self-start">
              Map another name
            </Button>
          }
        />
      </Setting>
    </SettingGroup>
  );
}
