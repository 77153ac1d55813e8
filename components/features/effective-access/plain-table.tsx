import type { ReactNode } from 'react';

interface PlainTableProps {
  label: string;
  headers: readonly string[];
  rows: readonly { key: string; cells: readonly ReactNode[] }[];
}

export const PlainTable = ({ label, headers, rows }: PlainTableProps) => (
  <div className="overflow-x-auto rounded-md border">
    <table aria-label={label} className="w-full text-left">
      <thead className="bg-subtle text-soft text-xs">
        <tr>
          {headers.map((header) => (
            <th key={header} className="h-8 px-3 font-medium">
              {header}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ key, cells }) => (
          <tr key={key} className="border-t">
            {headers.map((header, index) => (
              <td key={header} className="wrap-break-word max-w-sm px-3 py-2 align-top">
                {cells[index]}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  </div>
);
