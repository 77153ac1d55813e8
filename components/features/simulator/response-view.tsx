'use client';

import { useMemo } from 'react';
import { CodeEditor } from '@/components/shared/code-editor/code-editor';
import { FilteredResponse } from '@/components/shared/filtered-response/filtered-response';
import { testedColumns } from '@/components/shared/filtered-response/tested-columns';
import { Section } from '@/components/ui/section';
import type { EndpointEntry, RuleBody } from '@/lib/policy/document/types';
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

interface FilteringProps {
  answer: Answer;
  entry?: EndpointEntry;
  rules: readonly RuleBody[];
  title?: string;
}

export function Filtering({
  answer: { asked, outcome },
  entry,
  rules,
  title = 'What the filters did',
}: FilteringProps) {
  const sent = asked.response?.bodyText ?? dataOf(asked.result);
  if (!delivered(outcome) || !sent) return null;
  const { trace = [] } = outcome;
  return (
    <Section title={title}>
      <FilteredResponse
        bodyText={sent}
        trace={trace}
        rowsAt={entry?.rowsAt}
        tested={entry && testedColumns(entry, rules, trace)}
      />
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
