import { type Finding, nearest, type Severity, type SourcePath } from '@/lib/policy/findings';

/** A place in a policy as written, at which findings are recorded. */
export class Place {
  private readonly findings: Finding[];
  private readonly steps: SourcePath;
  private readonly parent: Place | undefined;
  private readonly offset: number | undefined;

  constructor(findings: Finding[], steps: SourcePath = [], parent?: Place, offset?: number) {
    this.findings = findings;
    this.steps = steps;
    this.parent = parent;
    this.offset = offset;
  }

  at(...steps: SourcePath): Place {
    return new Place(this.findings, steps, this);
  }

  /** A place inside the text that stands here. */
  within(offset: number): Place {
    return new Place(this.findings, [], this, offset);
  }

  private get path(): SourcePath {
    return [...(this.parent?.path ?? []), ...this.steps];
  }

  report(severity: Severity, code: string, message: string, advice: string): undefined {
    const { path } = this;
    const [, section, name] = path;
    const owner = typeof name === 'string' && path[0] === 'rules';
    this.findings.push({
      severity,
      code,
      message,
      advice,
      path,
      ...(this.offset !== undefined && { offset: this.offset }),
      ...(owner && section === 'endpointRules' && { endpoint: name }),
      ...(owner && section === 'ruleBodies' && { ruleId: name }),
    });
    return undefined;
  }

  error(code: string, message: string, advice: string): undefined {
    return this.report('error', code, message, advice);
  }

  warn(code: string, message: string, advice: string): undefined {
    return this.report('warning', code, message, advice);
  }
}

export const quoted = (names: Iterable<string>) => Array.from(names, (name) => `"${name}"`).join(', ');

/** "Did you mean" if a known name is near, or else the other advice. */
export function suggest(name: string, known: Iterable<string>, otherwise: string): string {
  const near = nearest(name, known);
  return near === undefined ? otherwise : `Did you mean "${near}"?`;
}
