'use client';

import { useMemo } from 'react';
import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { FilteredResponse } from '@/components/shared/filtered-response/filtered-response';
import { Section } from '@/components/ui/section';
import { tryParseJson } from '@/lib/policy/json/parse';
import type { Outcome } from '@/lib/policy/question';
import { jsonText } from './form-of-question';
import { dataOf } from './tool-result';
import type { Answer } from './use-outcome';

function indented(text: string | undefined): string | undefined {
  const value = text && tryParseJson(text);
  return value === undefined || text === '' ? text : jsonText(value);
}

const delivered = ({ allowed, filterError }: Outcome) => allowed && !filterError;

export function Filtering({ answer: { asked, outcome }, rowsAt }: { answer: Answer; rowsAt?: string }) {
  const sent = asked.response?.bodyText ?? dataOf(asked.result);
  if (!delivered(outcome) || !sent) return null;
  return (
    <Section title="What the filters did">
      <FilteredResponse bodyText={sent} trace={outcome.trace ?? []} rowsAt={rowsAt} />
    </Section>
  );
}

export function Received({ outcome }: { outcome: Outcome }) {
  const text = useMemo(
    () => indented(outcome.bodyText ?? dataOf(outcome.result)) ?? jsonText(outcome.result),
    [outcome],
  );
  if (!delivered(outcome) || !text) return null;
  return (
    <Section title="What the caller receives">
      <CodeEditor label="What the caller receives" language="json" value={text} minLines={1} maxLines={18} />
    </Section>
  );
}
