import { useState } from 'react';
import { Section } from '@/components/ui/section';
import { SegmentedControl } from '@/components/ui/segmented-control';
import type { OutsideEngine } from '@/lib/policy/resource/types';
import { CedarField, type Effect, starterFor } from './cedar-field';
import { EngineField } from './engine-field';

const choices = [
  { value: 'cel', label: 'CEL only' },
  { value: 'cedar', label: 'Cedar' },
  { value: 'remote', label: 'An engine' },
] as const;
type Choice = (typeof choices)[number]['value'];

function meaningOf(choice: Choice, effect: Effect): string {
  if (choice === 'cel') return 'The conditions above, and nothing else.';
  if (choice === 'cedar') return 'It applies when its conditions hold and a Cedar statement matches.';
  return effect === 'allow'
    ? 'It allows when its conditions hold and the engine allows.'
    : 'Where its conditions hold, it denies unless the engine allows.';
}

interface EngineChoiceProps {
  engine: OutsideEngine | null;
  effect: Effect;
  error?: string;
  onChange: (engine: OutsideEngine | null) => void;
}

/** What decides a policy beside its conditions. What was entered for a choice comes back with that choice. */
export function EngineChoice({ engine, effect, error, onChange }: EngineChoiceProps) {
  const [left, setLeft] = useState<Partial<Record<Choice, OutsideEngine>>>({});
  const choice = engine?.kind ?? 'cel';

  function choose(kind: Choice) {
    if (engine) setLeft({ ...left, [engine.kind]: engine });
    if (kind === 'cel') return onChange(null);
    onChange(left[kind] ?? (kind === 'cedar' ? { kind, text: starterFor(effect) } : { kind, engineId: '' }));
  }

  return (
    <Section
      title="Decided by"
      description={meaningOf(choice, effect)}
      actions={<SegmentedControl label="Decided by" options={choices} value={choice} onChange={choose} />}
    >
      {engine?.kind === 'cedar' && (
        <CedarField text={engine.text} {...{ effect, error }} onChange={(text) => onChange({ ...engine, text })} />
      )}
      {engine?.kind === 'remote' && (
        <EngineField
          engineId={engine.engineId}
          error={error}
          onChange={(engineId) => onChange({ ...engine, engineId })}
        />
      )}
    </Section>
  );
}
