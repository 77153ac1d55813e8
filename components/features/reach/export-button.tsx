import { Download } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { downloadCsv } from '@/components/shared/download-csv';
import type { ListContract, RowOf } from '@/components/shared/use-list';
import { useUrlParams } from '@/components/shared/use-url-state';
import { count, numeral } from '@/components/shared/words';
import { Button } from '@/components/ui/button';
import { toast } from '@/components/ui/toast';
import { call } from '@/lib/client/call';
import type { InputOf } from '@/lib/contracts/define';
import { everyRow } from './export-list';

export interface Sheet<Row> {
  /** Starts the file's name. */
  name: string;
  columns: Record<string, (row: Row) => string>;
}

interface ExportButtonProps<C extends ListContract> {
  contract: C;
  input: InputOf<C>;
  sheet: Sheet<RowOf<C>>;
}

/** Exports every row that the table's search matches. */
export function ExportButton<C extends ListContract>({ contract, input, sheet }: ExportButtonProps<C>) {
  const globalFilter = useUrlParams().get('q')?.trim() ?? '';
  const [progress, setProgress] = useState<string>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start() {
    running.current = new AbortController();
    const { signal } = running.current;
    setProgress('');
    try {
      const onProgress = (done: number, total: number) => setProgress(`${numeral(done)} of ${numeral(total)}`);
      const rows = await everyRow(contract, { ...input, globalFilter } as InputOf<C>, {
        ask: call,
        signal,
        onProgress,
      });
      const cells = rows.map((row) => Object.values(sheet.columns).map((cell) => cell(row)));
      const name = `${sheet.name}-${new Date().toISOString().slice(0, 10)}`.replace(/[^\p{L}\p{N}.]+/gu, '-');
      downloadCsv(`${name}.csv`, [Object.keys(sheet.columns), ...cells]);
      toast.success(`Exported ${count(rows.length, 'row')}`);
    } catch (error) {
      if (!signal.aborted) toast.error(`Nothing was exported. ${error instanceof Error ? error.message : ''}`);
    } finally {
      setProgress(undefined);
    }
  }

  return (
    <Button icon={Download} busy={progress !== undefined} onClick={start}>
      {progress || 'Export CSV'}
    </Button>
  );
}
