import { clsx } from 'clsx';
import type { ComponentProps, ReactNode } from 'react';
import { Checkbox } from '@/components/ui/checkbox';

const CHECKBOX_WIDTH = 48;

interface LeadCellsProps {
  width: number;
  checkbox: ComponentProps<typeof Checkbox>;
  scope?: 'row' | 'col';
  className?: string;
  children: ReactNode;
}

/** The checkbox and the name that start a line, and stay put as the grid scrolls sideways. */
export function LeadCells({ width, checkbox, scope = 'row', className, children }: LeadCellsProps) {
  return (
    <>
      <td aria-colindex={1} style={{ width: CHECKBOX_WIDTH }} className="sticky left-0 z-10 flex bg-inherit">
        <Checkbox className="flex-1 pl-6" {...checkbox} />
      </td>
      <th
        scope={scope}
        aria-colindex={2}
        style={{ left: CHECKBOX_WIDTH, width: width - CHECKBOX_WIDTH }}
        className={clsx('sticky z-10 border-r bg-inherit font-normal', className)}
      >
        {children}
      </th>
    </>
  );
}
