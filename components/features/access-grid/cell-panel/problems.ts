import type { z } from 'zod';
import type { Holder } from '@/lib/policy/document/types';
import { sameHolder } from '@/lib/policy/draft/holders';
import type { Finding } from '@/lib/policy/findings';
import type { CellForm } from './cell-form';
import { gapIn } from './condition-form';

export interface Problem {
  blocks: boolean;
  text: string;
}

/** Puts each finding, and each fault that the server would refuse, at the field that it is about. */
export function sortProblems(
  findings: readonly Finding[],
  issues: readonly z.core.$ZodIssue[],
  form: CellForm,
  holder: Holder,
) {
  const whole = form.conditions.filter((condition) => !gapIn(condition));
  const byField = new Map<string, Problem>();
  const others: Finding[] = [];
  const put = (field: string, problem: Problem) => byField.set(field, byField.get(field) ?? problem);
  const conditionField = (index: unknown) => (typeof index === 'number' ? `condition:${whole[index]?.id}` : undefined);

  for (const { path, message } of issues) {
    put(path[0] === 'columns' ? 'columns' : (conditionField(path[1]) ?? ''), { blocks: true, text: message });
  }
  for (const finding of findings) {
    const [block, atDimension, atName, index] = finding.path?.slice(4) ?? [];
    const own = atDimension === holder.dimension && atName === holder.name;
    const blocks = finding.severity === 'error';
    const fields = {
      row: own ? conditionField(index) : undefined,
      col: own && blocks ? 'columns' : undefined,
      rowsAt: 'rowsAt',
    };
    const field =
      form.level === 'filtered' && (block === 'row' || block === 'col' || block === 'rowsAt') && fields[block];
    if (field) put(field, { blocks, text: `${finding.message} ${finding.advice}` });
    // The row builder says this of its own cell, with a button that mends it.
    else if (finding.code !== 'granted-without-rows' || !finding.holder || !sameHolder(finding.holder, holder))
      others.push(finding);
  }
  return {
    ofCondition: (id: number) => byField.get(`condition:${id}`),
    ofColumns: byField.get('columns'),
    ofRowsAt: byField.get('rowsAt'),
    others,
  };
}
