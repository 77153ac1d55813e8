'use client';

import { RotateCcw } from 'lucide-react';
import { useId } from 'react';
import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { Button } from '@/components/ui/button';
import { Checkbox } from '@/components/ui/checkbox';
import { FieldMessage } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { Section } from '@/components/ui/section';
import { tryParseJson } from '@/lib/policy/json/parse';
import { jsonText } from './form-of-question';
import { dataOf } from './tool-result';
import type { Simulation } from './use-simulation';

export function ResponseFields({ simulation }: { simulation: Simulation }) {
  const { scenario, subject, form, problems, errors, edit } = simulation;
  const statusId = useId();
  if (form.kind === 'tools') return null;
  const http = form.kind === 'http';
  const edited = scenario.edits.response !== undefined;
  const origin = subject?.response ? 'Made from the schema.' : 'It has no schema.';

  function setWhole(wholeResult: boolean) {
    const value = tryParseJson(form.response);
    const response = wholeResult ? jsonText({ content: [], structuredContent: value }) : dataOf(value);
    edit({ wholeResult, response: value === undefined ? form.response : (response ?? form.response) });
  }

  return (
    <Section
      title="Sample response"
      description={<span className="text-xs">{edited ? 'Before any filter.' : origin}</span>}
      actions={
        <>
          {edited && subject && (
            <Button
              size="sm"
              variant="ghost"
              icon={RotateCcw}
              onClick={() => edit({ response: undefined, wholeResult: undefined })}
            >
              Reset
            </Button>
          )}
          {http && (
            <label htmlFor={statusId} className="flex items-center gap-1.5 text-soft text-xs">
              Status
              <Input
                mono
                id={statusId}
                aria-invalid={!!errors.status}
                inputMode="numeric"
                className="w-13 text-center text-ink"
                value={form.status}
                onChange={({ target }) => edit({ status: target.value })}
              />
            </label>
          )}
        </>
      }
    >
      {errors.status && <FieldMessage>{errors.status}</FieldMessage>}
      <CodeEditor
        label="Sample response"
        language="json"
        maxLines={16}
        placeholder="Paste a response to see it filtered."
        value={form.response}
        problems={problems.response}
        onChange={(response) => edit({ response })}
      />
      {!http && (
        <Checkbox
          className="text-xs"
          label="Edit the whole MCP result"
          checked={form.wholeResult}
          onChange={setWhole}
        />
      )}
    </Section>
  );
}
