import type { Finding, Severity, SourcePath } from '@/lib/policy/findings';

/** The scalar at a path as it was typed. Paths start with `rules`, as those of findings do. */
export type TextAt = (path: SourcePath) => string | undefined;

export interface Note {
  severity: Severity;
  code: string;
  /** What follows the subject: "has no operator." */
  says: string;
  advice: string;
}

/** A rule, or a part of one, and where to say things about it. */
export interface Place {
  path: SourcePath;
  note(note: Note): void;
  /** A part of the rule, such as `Row "is-admin"`. */
  part(subject: string, ...steps: SourcePath): Place;
  /** Runs a step of the conversion. If it is refused, that is reported here and there is no result. */
  attempt<T>(step: () => T): T | undefined;
}

class Refusal extends Error {
  readonly advice: string;

  constructor(says: string, advice: string) {
    super(says);
    this.advice = advice;
  }
}

export function refuse(says: string, advice = 'Write this rule in CEL, under "expression".'): never {
  throw new Refusal(says, advice);
}

const QUOTED_LENGTH = 80;

export const quote = (text: string) =>
  JSON.stringify(text.length > QUOTED_LENGTH ? `${text.slice(0, QUOTED_LENGTH)}…` : text);

export function placeOfRule(ruleId: string, findings: Finding[]): Place {
  const said = new Set<string>();
  const at = (subject: string, path: SourcePath): Place => {
    const note = ({ says, ...rest }: Note) => {
      const message = `${subject} ${says}`;
      if (!said.has(message)) findings.push({ ...rest, message, path, ruleId });
      said.add(message);
    };
    return {
      path,
      note,
      part: (name, ...steps) => at(`${name} of rule ${quote(ruleId)}`, [...path, ...steps]),
      attempt(step) {
        try {
          return step();
        } catch (error) {
          if (!(error instanceof Refusal)) throw error;
          note({ severity: 'error', code: 'legacy-unconvertible', says: error.message, advice: error.advice });
        }
      },
    };
  };
  return at(`Rule ${quote(ruleId)}`, ['rules', 'ruleBodies', ruleId]);
}
