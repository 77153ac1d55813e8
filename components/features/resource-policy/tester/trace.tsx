import { clsx } from 'clsx';
import { Ban, Check, CircleAlert, Info, type LucideIcon, Minus, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { ConditionText } from '@/components/features/resource-policy/conditions/condition-text';
import { PropertySummary } from '@/components/features/resource-policy/fields/property-summary';
import { links } from '@/components/shared/links';
import { LongList } from '@/components/shared/long-list';
import { Badge, type Tone } from '@/components/ui/badge';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';
import type { AccessStep, Check as Asked, Met } from '@/lib/policy/resource/check';
import { valuesRead } from './values-read';

type PolicyStep = Extract<AccessStep, { step: 'policy' }>;
type Look = [label: string, tone: Tone, icon: LucideIcon];

const denies: Look = ['Denies', 'danger', Ban];
const skipped: Look = ['Skipped', 'neutral', Minus];

function lookOf(step: AccessStep): Look {
  if (step.step === 'resource-rule') return step.result === 'denied' ? denies : ['Passed', 'neutral', Check];
  if (step.step !== 'permission' && step.step !== 'policy') return ['Holds', 'neutral', Info];
  const isDeny = step.step === 'policy' && step.effect === 'deny';
  if (step.result === 'met') return isDeny ? denies : ['Grants', 'success', Check];
  if (step.result === 'error') return isDeny ? denies : ['Unknown', 'warning', CircleAlert];
  return step.result === 'skipped' ? skipped : ['Not met', 'neutral', X];
}

const marks: Record<Met, { label: string; Icon: LucideIcon; colour: string }> = {
  met: { label: 'True', Icon: Check, colour: 'text-success' },
  'not-met': { label: 'False', Icon: X, colour: 'text-soft' },
  error: { label: 'Cannot be evaluated', Icon: CircleAlert, colour: 'text-warning' },
  skipped: { label: 'Not evaluated', Icon: Minus, colour: 'text-faint' },
};

function Line({
  step,
  title,
  href,
  children,
}: {
  step: AccessStep;
  title: ReactNode;
  href?: string;
  children: ReactNode;
}) {
  const [label, tone, icon] = lookOf(step);
  return (
    <div className="flex items-start gap-3">
      <Badge tone={tone} icon={icon} className="w-20">
        {label}
      </Badge>
      <div className="grid min-w-0 flex-1 grid-cols-1 gap-0.5">
        <span className="font-medium">{title}</span>
        {children}
      </div>
      {href && (
        <Link href={href} className="link text-xs leading-5">
          Open
        </Link>
      )}
    </div>
  );
}

function PolicyLine({ step, check, linked }: { step: PolicyStep; check: Asked; linked: boolean }) {
  const { policy, effect, result, message } = step;
  const conditions = result === 'skipped' ? [] : step.conditions.map((one, position) => ({ ...one, position }));
  const title = (
    <>
      {policy} <span className="font-normal text-faint text-xs">{effect}</span>
    </>
  );
  const unknown = `It cannot be evaluated, so it ${effect === 'deny' ? 'denies' : 'grants nothing'}.`;
  return (
    <Line step={step} title={title} href={linked ? links.accessPolicy(policy) : undefined}>
      {conditions.map(({ text, result, error, position }) => {
        const { label, Icon, colour } = marks[result];
        return (
          <div key={position} className="flex gap-1.5">
            <Icon role="img" aria-label={label} className={clsx('mt-0.75', colour)} />
            <div className="min-w-0">
              <ConditionText text={text} />
              {result !== 'skipped' && <PropertySummary properties={valuesRead(text, check)} />}
              {error && <p className="text-warning text-xs">{error}</p>}
            </div>
          </div>
        );
      })}
      {result !== 'not-met' && (
        <p className="text-soft">{conditions.some(({ error }) => error) && result === 'error' ? unknown : message}</p>
      )}
    </Line>
  );
}

function headingOf(step: Exclude<AccessStep, PolicyStep>): [title: string, href?: string] {
  if (step.step === 'permission')
    return [`Permission ${step.permission}`, step.role && links.accessTab('roles', step.role)];
  if (step.step !== 'resource-rule') return [step.step === 'subject' ? 'Roles' : 'Grant'];
  const { resourceType, resourceId } = step;
  return [
    `Resource rule on ${resourceId ?? `every ${resourceType}`}`,
    links.accessTab('rules', resourceId ?? resourceType),
  ];
}

/** What decided comes first. */
function rankOf({ policy, effect, result }: PolicyStep, focus?: string) {
  if (policy === focus) return 0;
  if (effect === 'deny' && (result === 'met' || result === 'error')) return 1;
  return { met: 2, error: 3, 'not-met': 3, skipped: 4 }[result];
}

interface TraceProps {
  trace: readonly AccessStep[];
  /** As the conditions saw it. */
  check: Asked;
  /** The policy that is being tested. */
  focus?: string;
  /** Only the draft can be edited. */
  linked: boolean;
}

export function Trace({ trace, check, focus, linked }: TraceProps) {
  const policies = trace.filter((step) => step.step === 'policy').sort((a, b) => rankOf(a, focus) - rankOf(b, focus));
  return (
    <>
      <Section title="Roles and resource rules">
        <LongList label="Roles and resource rules" items={trace.filter((step) => step.step !== 'policy')}>
          {(step) => {
            const [title, href] = headingOf(step);
            return (
              <Line step={step} title={title} href={linked ? href : undefined}>
                <p className="text-soft">{step.message}</p>
              </Line>
            );
          }}
        </LongList>
      </Section>
      <Section title="Policies" description={policies.length === 0 && 'There are none.'}>
        <LongList label="Policies" items={policies}>
          {(step) => (
            <div
              className={clsx(
                step.policy === focus && '-mx-3 -my-2 rounded-sm border-accent border-l-2 py-2 pr-3 pl-2.5',
              )}
            >
              <PolicyLine {...{ step, check, linked }} />
            </div>
          )}
        </LongList>
      </Section>
    </>
  );
}
