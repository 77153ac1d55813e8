import type { Holder, Phase } from './document/types';
import type { AccessStep } from './resource/check';

/**
 * What the enforcing code did, in order. Each `message` is a sentence for an administrator and may quote the
 * request. A `pointer` is a JSON Pointer into the response as it came, before any filter.
 */
type EndpointStep = { message: string } & (
  | { step: 'setting' }
  | {
      step: 'match';
      requestKey: string;
      how: 'exact' | 'template' | 'parent' | 'none';
      endpoint?: string;
      pathParameters: Record<string, string>;
    }
  | { step: 'rule'; phase: Phase; ruleId: string; result: 'passed' | 'failed' | 'error' | 'not-run' }
  | { step: 'entries'; filter: 'rows' | 'columns'; ruleId: string; applied: Holder[] }
  | { step: 'drop-row'; pointer: string; ruleId: string; holder?: Holder }
  | { step: 'drop-column'; pointer: string; column: string; ruleId: string; holder: Holder }
  | { step: 'tool'; name: string; visible: boolean }
);

export type TraceStep = EndpointStep | AccessStep;
