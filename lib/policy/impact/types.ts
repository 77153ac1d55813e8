import type { PolicyDocument } from '@/lib/policy/document/types';
import type { Change } from '@/lib/policy/draft/types';
import type { Question } from '@/lib/policy/question';
import type { AccessDocument } from '@/lib/policy/resource/types';

/** One line of what a change does. An `endpoint` line covers every request that the key decides, before or after. */
export interface ImpactLine extends Change {
  /** Free CEL keeps the answer from being exact, and no example was found. The text says "may change". */
  uncertain?: true;
  /** For resource policy: what the line covers. An absent field covers everything. */
  covers?: { action?: string; resourceType?: string; resourceId?: string };
  /** For resource policy: the policy that it comes from. */
  policy?: string;
  /** A question, with a row where one is needed, that the runtime answers differently before and after. */
  example?: Question;
}

/** A host's whole policy: the draft, or one revision. */
export interface HostPolicy {
  apis: { apiId: string; apiVersion: string; document: PolicyDocument }[];
  /** Absent in a host that has no resource policy. */
  access?: AccessDocument;
}
