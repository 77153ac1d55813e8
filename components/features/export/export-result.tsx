'use client';

import { FileArchive } from 'lucide-react';
import { useState } from 'react';
import { downloadZip } from '@/components/shared/download';
import { FindingLinks } from '@/components/shared/finding-links';
import { FindingsList } from '@/components/shared/findings-list';
import { count } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { Callout } from '@/components/ui/callout';
import { Checkbox } from '@/components/ui/checkbox';
import { Section } from '@/components/ui/section';
import type { VersionRef } from '@/lib/contracts/fields';
import type { ExportTarget, ExportResult as Result } from '@/lib/policy/export/types';
import type { Finding } from '@/lib/policy/findings';
import { EveryRowChoices } from './every-row-choices';
import { ExampleRequest } from './example-request';
import { FileCard } from './file-card';

interface ExportResultProps {
  version: VersionRef;
  revision?: number;
  target: ExportTarget;
  result: Result;
}

export function ExportResult({ version, revision, target, result }: ExportResultProps) {
  const errors = result.findings.filter(({ severity }) => severity === 'error');
  const others = result.findings.filter(({ severity }) => severity !== 'error');
  // Consent is to these differences: it lapses if a refresh brings others.
  const differences = JSON.stringify(errors.map(({ endpoint, message }) => [endpoint, message]));
  const [accepted, setAccepted] = useState<string>();
  const locked = errors.length > 0 && accepted !== differences;
  const files = result.files.toSorted((a, b) => Number(b.name === 'rule.yml') - Number(a.name === 'rule.yml'));
  const zipName = `${version.apiId}-${version.apiVersion}-${revision ? `revision-${revision}` : 'draft'}-${target}.zip`;

  const detail = (finding: Finding) => (
    <>
      {finding.example && <ExampleRequest question={finding.example} />}
      <FindingLinks finding={finding} revision={revision} {...version} />
    </>
  );

  return (
    <>
      {errors.length > 0 && (
        <div className="grid grid-cols-1 gap-2.5">
          <Callout tone="danger" title={`${target} would not decide as the simulator does`}>
            <p>{count(errors.length, 'difference')} could not be rewritten.</p>
            <Checkbox
              className="mt-1 text-ink"
              label="I have read the differences and want the files anyway"
              checked={!locked}
              onChange={(checked) => setAccepted(checked ? differences : undefined)}
            />
          </Callout>
          <FindingsList label="Differences" findings={errors} detail={detail} />
        </div>
      )}
      <EveryRowChoices choices={result.everyRow} target={target} {...version} />
      <Section
        title={`${revision ? `Revision ${revision}` : 'The draft'}, for ${target}`}
        description={
          others.length > 0 && (
            <a href="#export-notes" className="link">
              {count(others.length, 'note')} to read before you deploy
            </a>
          )
        }
        actions={
          files.length > 1 && (
            <Button size="sm" icon={FileArchive} disabled={locked} onClick={() => downloadZip(zipName, files)}>
              Download all as a zip
            </Button>
          )
        }
      >
        {files.map((file, index) => (
          <FileCard key={file.name} file={file} primary={index === 0} locked={locked} />
        ))}
      </Section>
      {others.length > 0 && (
        <Section title={<span id="export-notes">Notes</span>}>
          <FindingsList label="Notes" findings={others} detail={detail} />
        </Section>
      )}
    </>
  );
}
