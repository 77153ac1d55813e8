'use client';

import { Plus } from 'lucide-react';
import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { splitKey } from '@/lib/policy/endpoint/key';
import { EndpointPicker } from './endpoint-picker';
import { PairFields } from './pair-fields';
import { fillParameters, readParameters } from './path-template';
import type { Simulation } from './use-simulation';

const blankPair = { name: '', value: '' };

export function RequestFields({ simulation }: { simulation: Simulation }) {
  const { scenario, form, problems, edit } = simulation;
  const http = form.kind === 'http';
  const showBody = form.kind === 'tool' || (http && (form.body !== '' || scenario.edits.body === ''));
  const bodyLabel = http ? 'Request body' : 'Arguments';
  const add = (label: string, onClick: () => void) => (
    <Button size="sm" variant="ghost" icon={Plus} aria-label={`Add a ${label.toLowerCase()}`} onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <Section title="Request">
      <EndpointPicker simulation={simulation} />
      {http && <MethodAndPath simulation={simulation} />}
      {form.kind === 'tool' && scenario.endpoint === undefined && (
        <Field label="Tool">
          <Input mono value={form.toolName} onChange={({ target }) => edit({ toolName: target.value, toolKey: '' })} />
        </Field>
      )}
      {http && <PairFields noun="Query parameter" pairs={form.query} onChange={(query) => edit({ query })} />}
      <PairFields noun="Header" pairs={form.headers} onChange={(headers) => edit({ headers })} />
      {showBody && (
        <div className="grid grid-cols-1 gap-1.5">
          <p className="font-medium text-xs">{bodyLabel}</p>
          <CodeEditor
            label={bodyLabel}
            language="json"
            minLines={2}
            maxLines={10}
            placeholder="None"
            value={form.body}
            problems={problems.body}
            onChange={(body) => edit({ body })}
          />
        </div>
      )}
      <div className="-mt-1 -ml-2 flex">
        {http && add('Query parameter', () => edit({ query: [...form.query, blankPair] }))}
        {add('Header', () => edit({ headers: [...form.headers, blankPair] }))}
        {http && !showBody && add('Body', () => edit({ body: '{}' }))}
      </div>
    </Section>
  );
}

function MethodAndPath({ simulation: { scenario, form, errors, edit } }: { simulation: Simulation }) {
  const template = splitKey(scenario.endpoint ?? '').path;
  const parameters = readParameters(template, form.path) ?? [];
  const fields = parameters.map((parameter, index) => ({ ...parameter, index }));
  return (
    <>
      <div className="grid grid-cols-[5rem_1fr] gap-1.5">
        <Field label="Method" error={errors.method}>
          <Input
            mono
            className="uppercase"
            value={form.method}
            onChange={({ target }) => edit({ method: target.value })}
          />
        </Field>
        <Field label="Path" error={errors.path}>
          <Input mono value={form.path} onChange={({ target }) => edit({ path: target.value })} />
        </Field>
      </div>
      <div className="grid grid-cols-[repeat(auto-fit,minmax(9rem,1fr))] gap-1.5 empty:hidden">
        {fields.map(({ name, value, index }) => (
          <Field key={index} label={<code>{`{${name}}`}</code>}>
            <Input
              mono
              value={value}
              onChange={({ target }) =>
                edit({ path: fillParameters(template, parameters.with(index, { name, value: target.value })) })
              }
            />
          </Field>
        ))}
      </div>
    </>
  );
}
