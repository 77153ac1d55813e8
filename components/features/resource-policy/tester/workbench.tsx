import type { ReactNode } from 'react';
import { Answer, type AnswerProps } from './answer';
import { CheckFields } from './check-fields';
import type { CheckForm } from './check-form';

interface WorkbenchProps extends AnswerProps {
  onChange: (form: CheckForm) => void;
  /** Goes above the answer. */
  children?: ReactNode;
}

const column = 'relative grid grid-cols-1 content-start gap-4 px-6 py-4 lg:overflow-y-auto';

/** A check beside its answer. */
export const Workbench = ({ onChange, children, ...props }: WorkbenchProps) => (
  <div className="grid min-h-0 flex-1 grid-cols-1 max-lg:overflow-y-auto lg:grid-cols-[24rem_minmax(0,1fr)]">
    <div className={`${column} lg:border-r`}>
      <CheckFields form={props.form} revision={props.revision} onChange={onChange} />
    </div>
    <div className={column}>
      {children}
      <Answer {...props} />
    </div>
  </div>
);
