import { useState } from 'react';
import { ChangeList } from '@/components/shared/change-list';
import { count, numeral } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Tabs } from '@/components/ui/tabs';
import { Conversions } from './conversions';
import { EndpointChanges } from './endpoint-changes';
import { NewRecords } from './new-records';
import { ReorderOffer } from './reorder-offer';
import { SourceFindings } from './source-findings';
import type { Importer, Preview } from './use-import';

const tallies = ['added', 'changed', 'retired', 'unchanged'] as const;

export function ImportPreview({ importer, preview }: { importer: Importer; preview: Preview }) {
  const { endpoints, changes, findings, conversions, newHolders, newRules } = preview;
  const [chosen, setChosen] = useState<string>();
  const tabs = [
    {
      value: 'endpoints',
      label: 'Endpoints',
      count: endpoints.length,
      content: <EndpointChanges changes={endpoints} />,
    },
    { value: 'access', label: 'Access changes', count: changes.length, content: <ChangeList changes={changes} /> },
    {
      value: 'findings',
      label: 'Findings',
      count: findings.length,
      content: <SourceFindings findings={findings} files={importer.files} />,
    },
    {
      value: 'records',
      label: 'New roles and rules',
      count: newHolders.length + newRules.length,
      content: <NewRecords preview={preview} />,
    },
    {
      value: 'conversions',
      label: 'Converted rules',
      count: conversions.length,
      content: <Conversions conversions={conversions} />,
    },
  ].filter((tab) => tab.count > 0);
  const tab = tabs.find(({ value }) => value === chosen) ?? tabs[0];

  const widening = changes.filter(({ effect }) => effect === 'widens').length;
  const warnings = findings.filter(({ severity }) => severity === 'warning').length;
  const review = (label: string, value: string) => (
    <Button size="sm" className="-my-1" onClick={() => setChosen(value)}>
      {label}
    </Button>
  );

  return (
    <>
      <Destination {...preview} apiName={(preview.newApi && importer.apiName?.trim()) || preview.apiName} />
      <ul aria-label="Endpoint counts" className="card grid grid-cols-4 divide-x">
        {tallies.map((tally) => (
          <li key={tally} className="px-3 py-2 text-soft">
            <span className={preview[tally] > 0 ? 'font-semibold text-base text-ink' : 'text-base text-faint'}>
              {numeral(preview[tally])}
            </span>{' '}
            {tally}
          </li>
        ))}
      </ul>
      {preview.tests > 0 && (
        <Callout>{count(preview.tests, 'test')} will be saved. Each replaces any test of the same name.</Callout>
      )}
      {widening + warnings > 0 && (
        <Callout
          tone="warning"
          title="Worth a look before you import"
          action={
            <>
              {widening > 0 && review(`${count(widening, 'change widens', 'changes widen')} access`, 'access')}
              {warnings > 0 && review(count(warnings, 'warning'), 'findings')}
            </>
          }
        />
      )}
      <ReorderOffer importer={importer} findings={findings} />
      {tab ? (
        <Tabs label="What the import does" value={tab.value} tabs={tabs} onChange={setChosen} className="pt-3">
          {tab.content}
        </Tabs>
      ) : (
        <Callout>These files change no endpoint and no access.</Callout>
      )}
    </>
  );
}

function Destination({ apiName, apiId, apiVersion, newApi, newVersion }: Preview) {
  const novelty = newApi ? 'New API' : 'New version';
  const creation = newApi
    ? `This creates an API with the id ${apiId}.`
    : `This adds a version to ${apiId}. The others stay as they are, and their grants are not copied.`;
  return (
    <div className="wrap-anywhere grid gap-0.5">
      <div className="flex items-center gap-2">
        <h2 className="font-semibold text-base">
          {apiName} <span className="font-normal text-soft">{apiVersion}</span>
        </h2>
        <Badge tone={newVersion ? 'success' : 'warning'}>{newVersion ? novelty : 'Existing version'}</Badge>
      </div>
      <p className="text-soft">
        {newVersion
          ? creation
          : `This changes ${apiId} ${apiVersion}, which already exists. To leave it as it is, give another id or version.`}
      </p>
    </div>
  );
}
