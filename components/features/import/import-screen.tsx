'use client';

import { LoaderCircle } from 'lucide-react';
import { links } from '@/components/shared/links';
import { PageFrame } from '@/components/shared/page-frame';
import { Button } from '@/components/ui/button';
import { pages } from '@/lib/contracts/pages';
import { DestinationFields } from './destination-fields';
import { FileChooser } from './file-chooser';
import { ImportOutcome } from './import-outcome';
import { type Importer, useImport } from './use-import';

export function ImportScreen() {
  const importer = useImport();
  return (
    <PageFrame fill page={pages.import} crumbs={[{ href: links.apis, label: pages.apis.title }]}>
      {importer.files.length === 0 ? (
        <div className="overflow-y-auto px-6 py-8">
          <FileChooser importer={importer} />
        </div>
      ) : (
        <>
          <div className="flex min-h-0 flex-1 max-md:flex-col max-md:overflow-y-auto">
            <div className="grid shrink-0 grid-cols-1 content-start gap-6 px-6 py-5 md:w-88 md:overflow-y-auto md:border-r">
              <FileChooser importer={importer} />
              <DestinationFields importer={importer} />
            </div>
            <section
              aria-label="Preview"
              aria-busy={importer.checking}
              className="grid min-w-0 flex-1 grid-cols-1 content-start gap-3 px-6 py-5 transition-opacity aria-busy:opacity-60 md:overflow-y-auto"
            >
              <ImportOutcome importer={importer} />
            </section>
          </div>
          <Footer importer={importer} />
        </>
      )}
    </PageFrame>
  );
}

function Footer({ importer: { preview, checking, importing, submit } }: { importer: Importer }) {
  const work = importing ? 'Importing…' : checking && 'Checking the files…';
  return (
    <div className="flex shrink-0 items-center justify-between gap-4 border-t px-6 py-2.5">
      <p role="status" className="flex items-center gap-2 text-soft">
        {work && <LoaderCircle className="animate-spin" />}
        {work || 'Nothing is written until you import, and then only to the draft.'}
      </p>
      <Button variant="primary" disabled={!preview || checking} busy={importing} onClick={submit} className="max-w-md">
        <span className="truncate">
          {preview && !preview.newVersion ? `Import into ${preview.apiId} ${preview.apiVersion}` : 'Import'}
        </span>
      </Button>
    </div>
  );
}
