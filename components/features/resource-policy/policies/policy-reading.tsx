import { Ban, Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { ConditionText } from '@/components/features/resource-policy/conditions/condition-text';
import { PropertySummary } from '@/components/features/resource-policy/fields/property-summary';
import type { FieldsOf } from '@/components/features/resource-policy/items/kinds';
import { listed } from '@/components/shared/words';
import { Badge } from '@/components/ui/badge';
import type { ResourceRule } from '@/lib/policy/resource/types';

const EffectBadge = ({ effect }: { effect: 'allow' | 'deny' }) => (
  <Badge
    tone={effect === 'allow' ? 'success' : 'danger'}
    icon={effect === 'allow' ? Check : Ban}
    className="align-middle"
  >
    {effect === 'allow' ? 'Allow' : 'Deny'}
  </Badge>
);

const Line = ({ word, children }: { word: string; children: ReactNode }) => (
  <div className="flex items-baseline gap-2">
    <span className="w-9 shrink-0 font-semibold text-2xs text-faint">{word}</span>{' '}
    <div className="wrap-anywhere min-w-0 flex-1">{children}</div>
  </div>
);

const targets = (names: readonly string[], all: string) =>
  names.length === 0 || names.includes('*') ? all : listed(names);

interface PolicyReadingProps {
  policy: FieldsOf<'policy'>;
  /** The resource rules that name it. */
  rules: readonly ResourceRule[];
}

/** A policy as IF, AND and THEN. */
export function PolicyReading({ policy, rules }: PolicyReadingProps) {
  const { effect, actions, resourceTypes, message, timezone, properties, engine } = policy;
  const tests: ReactNode[] = policy.conditions
    .filter((text) => text.trim())
    .map((text) => <ConditionText key={text} text={text} />);
  if (engine?.kind === 'cedar') tests.push('its Cedar text holds');
  else if (engine) tests.push(`the engine “${engine.engineId || '…'}” ${effect === 'allow' ? 'agrees' : 'refuses'}`);
  const lines = tests.map((test, position) => ({ test, position }));
  const limits = rules.flatMap(({ active, resourceType, resourceId }) =>
    active ? (resourceId === undefined ? `every ${resourceType}` : `${resourceType} ${resourceId}`) : [],
  );
  return (
    <div className="grid grid-cols-1 gap-0.5">
      {lines.map(({ test, position }) => (
        <Line key={position} word={position > 0 ? 'AND' : 'IF'}>
          {test}
        </Line>
      ))}
      <Line word={lines.length > 0 ? 'THEN' : 'ALL'}>
        <EffectBadge effect={effect} /> {targets(actions, 'any action')} <span className="text-soft">on</span>{' '}
        {targets(resourceTypes, 'any resource')}
        {effect === 'deny' && message && <span className="text-soft">, with “{message}”</span>}
      </Line>
      {rules.length > 0 && (
        <Line word="ONLY">
          {limits.length > 0
            ? `on ${listed(limits.slice(0, 5))}${limits.length > 5 ? ', among others' : ''}`
            : 'where its resource rules say, and they are switched off'}
        </Line>
      )}
      {(timezone || properties.length > 0) && (
        <Line word="WITH">
          {timezone && <span className="text-xs">Hours in {timezone}</span>}
          <PropertySummary prefix="policy." properties={properties} />
        </Line>
      )}
    </div>
  );
}
