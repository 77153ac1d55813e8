import { Check, CircleAlert, Info, type LucideIcon, Minus, Route, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { EndpointKey } from '@/components/shared/endpoint-key';
import { links } from '@/components/shared/links';
import { LongList } from '@/components/shared/long-list';
import { Badge, type Tone } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import type { VersionRef } from '@/lib/contracts/fields';
import type { Holder, RuleBody } from '@/lib/policy/document/types';
import { holderId } from '@/lib/policy/draft/holders';
import type { TraceStep } from '@/lib/policy/trace';

type Look = [label: string, tone: Tone, icon: LucideIcon];
type Step<Kind extends TraceStep['step']> = Extract<TraceStep, { step: Kind }>;
type Shown = Step<'match' | 'rule' | 'tool' | 'setting'>;

const matches: Record<Step<'match'>['how'], Look> = {
  exact: ['Exact', 'neutral', Route],
  template: ['Template', 'neutral', Route],
  parent: ['Parent', 'warning', Route],
  none: ['No key', 'warning', Route],
};

const results: Record<Step<'rule'>['result'], Look> = {
  passed: ['Passed', 'success', Check],
  failed: ['Failed', 'danger', X],
  error: ['Error', 'danger', CircleAlert],
  'not-run': ['Not run', 'neutral', Minus],
};

function lookOf(step: Shown): Look {
  if (step.step === 'match') return matches[step.how];
  if (step.step === 'rule') return results[step.result];
  if (step.step === 'tool') return step.visible ? ['Listed', 'success', Check] : ['Hidden', 'danger', X];
  return ['Note', 'neutral', Info];
}

/** The steps worth a line, each rule with the filter entries that it went on to apply. */
function linesOf(trace: readonly TraceStep[]) {
  const lines: { step: Shown; entries: Step<'entries'>[] }[] = [];
  for (const step of trace) {
    if (step.step === 'entries') lines.at(-1)?.entries.push(step);
    else if (step.step === 'match' || step.step === 'rule' || step.step === 'tool' || step.step === 'setting')
      lines.push({ step, entries: [] });
  }
  return lines;
}

interface TraceStepsProps {
  trace: readonly TraceStep[];
  rules: readonly RuleBody[];
  /** The draft that was asked. A revision cannot be edited, so it gets no links. */
  draft?: VersionRef;
  /** Whose cell to open from the matched key. */
  holder?: Holder;
}

export function TraceSteps({ trace, rules, draft, holder }: TraceStepsProps) {
  const endpoint = trace.find((step) => step.step === 'match')?.endpoint;
  const cell = (whose?: Holder) => draft && endpoint && links.grid({ ...draft, endpoint, holder: whose });
  const link = (href: string | undefined, text: string, key = text) =>
    href && (
      <Link key={key} href={href} className="link text-xs">
        {text}
      </Link>
    );

  function heading(step: Shown): [subject: ReactNode, link?: ReactNode] {
    if (step.step === 'tool') return [step.name];
    if (step.step === 'rule') {
      const name = rules.find(({ ruleId }) => ruleId === step.ruleId)?.ruleName || step.ruleId;
      return [name, link(draft && links.rule(step.ruleId), 'Open the rule')];
    }
    if (step.step !== 'match' || !step.endpoint) return [null];
    const key = <EndpointKey endpoint={step.endpoint} />;
    return [key, link(cell(holder), holder ? 'Open the cell' : 'Open in the grid')];
  }

  return (
    <LongList label="Steps" items={linesOf(trace)}>
      {({ step, entries }) => {
        const [label, tone, icon] = lookOf(step);
        const [subject, open] = heading(step);
        const applied = new Map(entries.flatMap((entry) => entry.applied).map((whose) => [holderId(whose), whose]));
        return (
          <div className="flex items-start gap-3">
            <Badge tone={tone} icon={icon} className="w-20">
              {label}
            </Badge>
            <div className="min-w-0 flex-1">
              <div className="flex flex-wrap items-baseline gap-x-3">
                <span className="mr-auto min-w-0 font-medium">{subject}</span>
                {Array.from(applied, ([id, whose]) =>
                  link(cell(whose), applied.size > 1 ? `Edit the filter of ${whose.name}` : 'Edit the filter', id),
                )}
                {open}
              </div>
              <p className="text-soft">
                {(entries.length > 0 ? entries : [step]).map(({ message }) => message).join(' ')}
              </p>
            </div>
          </div>
        );
      }}
    </LongList>
  );
}
