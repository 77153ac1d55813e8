import { writeCsv } from '@/lib/policy/formats/csv/write';
import { save } from './download';

export const downloadCsv = (name: string, rows: readonly (readonly string[])[]) =>
  save(name, writeCsv(rows), 'text/csv;charset=utf-8');
