'use client';

import { Check } from 'lucide-react';
import { useState } from 'react';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { FormError } from '@/components/shared/form-error';
import { LongList } from '@/components/shared/long-list';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Combobox } from '@/components/ui/combobox';
import { Section } from '@/components/ui/section';
import { usePortalCommand } from '@/lib/client/hooks';
import { confirmEveryRowColumn } from '@/lib/contracts/endpoint';
import type { VersionRef } from '@/lib/contracts/fields';
import type { EveryRowChoice } from '@/lib/policy/export/types';

interface EveryRowChoicesProps extends VersionRef {
  choices: readonly EveryRowChoice[];
  target: string;
}

export function EveryRowChoices({ choices, target, ...version }: EveryRowChoicesProps) {
  const command = usePortalCommand(confirmEveryRowColumn);
  const [picked, setPicked] = useState<ReadonlyMap<string, string>>(new Map());
  if (choices.length === 0) return null;

  function row(choice: EveryRowChoice) {
    const { endpoint, candidates } = choice;
    const column = picked.get(endpoint) ?? choice.column;
    const pick = (name: string) => setPicked(new Map(picked).set(endpoint, name));
    return (
      <div className="flex items-center gap-2">
        <EndpointKey endpoint={endpoint} className="mr-auto" />
        <Combobox
          label={`Column in every row of ${endpoint}`}
          className="w-48 shrink-0 font-mono text-xs"
          value={column}
          options={candidates.map((name) => ({ value: name, label: name }))}
          onChange={pick}
          onCreate={pick}
        />
        <div className="grid w-24 shrink-0">
          {choice.confirmed && column === choice.column ? (
            <Badge tone="success" icon={Check} className="justify-self-center">
              Confirmed
            </Badge>
          ) : (
            <Button
              disabled={!column}
              busy={command.isPending && command.variables.endpoint === endpoint}
              onClick={() => command.mutate({ ...version, endpoint, column })}
            >
              Confirm
            </Button>
          )}
        </div>
      </div>
    );
  }

  return (
    <Section
      title="A column that every row has"
      description={`${target} has no way to say “every row”, so the export tests a column that is always there. A row without it would be dropped.`}
    >
      <LongList label="Columns to confirm" items={choices} first={5}>
        {row}
      </LongList>
      <FormError error={command.error} />
    </Section>
  );
}
