import type { Finding } from '@/lib/policy/findings';
import { stringifyJson } from '@/lib/policy/json/stringify';
import { findingLines, linesText } from './output';

export const findingsText = (findings: readonly Finding[]) =>
  linesText(
    findings.flatMap((finding) => {
      const [headline = '', advice = ''] = findingLines(finding);
      if (finding.code === 'passed-over') return [headline];
      return finding.example ? [headline, advice, `  Example: ${stringifyJson(finding.example)}`] : [headline, advice];
    }),
  );

/** For commands whose output is something else: what refused the files or was left out, on standard error. */
export function reportLoading(findings: readonly Finding[]): void {
  process.stderr.write(
    findingsText(
      findings.filter(
        ({ severity, code }) => severity === 'error' || ['passed-over', 'engine-not-asked'].includes(code),
      ),
    ),
  );
}
