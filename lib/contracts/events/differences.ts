import type { AuditEvent } from '@/lib/contracts/audit';
import { own } from '@/lib/policy/json/values';
import { factsOf } from './facts';
import { UUID } from './names';

/** A side on which the field was absent or empty is ''. */
export interface Difference {
  field: string;
  before: string;
  after: string;
}

type Sides = Pick<AuditEvent, 'entity' | 'emails' | 'before' | 'after'>;

/** What an event changed, in words. What stayed the same is left out. */
export function differencesOf({ entity, emails, before, after }: Sides): Difference[] {
  const named = (text: string) => text.replace(UUID, (id) => own(emails, id) ?? id);

  function byField(side: unknown) {
    const values = new Map<string, string>();
    for (const [path, value] of factsOf(side, entity)) {
      const field = named(path.join(' › '));
      const earlier = values.get(field);
      if (value) values.set(field, earlier ? `${earlier}\n${named(value)}` : named(value));
    }
    return values;
  }

  const [was, is] = [byField(before), byField(after)];
  return [...new Set([...is.keys(), ...was.keys()])]
    .map((field) => ({ field, before: was.get(field) ?? '', after: is.get(field) ?? '' }))
    .filter((difference) => difference.before !== difference.after);
}

/** `Name: Offers → Deals`, or the one side that there is. A value that is gone reads `→ none` unless all are. */
export function summaryOf(differences: readonly Difference[]): string {
  const deleted = differences.every(({ after }) => !after);
  const lines = differences.map(({ field, before, after }) => {
    if (deleted) return `${field}: was ${before}`;
    return before ? `${field}: ${before} → ${after || 'none'}` : `${field}: ${after}`;
  });
  return lines.join(' · ').replace(/\s+/g, ' ');
}
