'use client';

import { RotateCcw } from 'lucide-react';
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
  if (form.kind === 'tools') return null;
  const http = form.kind === 'http';
  const edited = scenario.edits.response !== undefined;
  const origin = subject?.response ? 'Made from the schema.' : 'There is no schema, so paste a real one.';

  function setWhole(wholeResult: boolean) {
    const value = tryParseJson(form.response);
    const response = wholeResult ? jsonText({ content: [], structuredContent: value }) : dataOf(value);
    edit({ wholeResult, response: value === undefined ? form.response : (response ?? form.response) });
  }

  return (
    <Section
      title="Sample response"
      description={<span className="text-xs">{edited ? 'As it comes, before any filter.' : origin}</span>}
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
            <Input
              mono
              aria-label="Status"
              title="Status"
              aria-invalid={!!errors.status}
              inputMode="numeric"
              className="w-13 text-center"
              value={form.status}
              onChange={({ target }) => edit({ status: target.value })}
            />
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
