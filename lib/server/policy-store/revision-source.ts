import { versionId } from '@/lib/contracts/fields';
import type { TestRow } from '@/lib/contracts/saved-tests/tests';
import type { EndpointEntry } from '@/lib/policy/document/types';
import type { HostPolicy } from '@/lib/policy/impact/types';
import { parseJson } from '@/lib/policy/json/parse';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { WrittenPolicy } from '@/lib/policy/pending/types';

export type PublishedTest = Pick<TestRow, 'apiId' | 'apiVersion' | 'name' | 'question' | 'expect'>;

/** What a revision keeps beside its content, so that a change can be discarded and an export has its tests. */
interface Source {
  parents: [role: string, parents: readonly string[]][];
  /** `own` has the entries that inheritance changed, as they were written. */
  apis: [versionId: string, { own: EndpointEntry[]; followers: string[] }][];
  tests: PublishedTest[];
}

export function toSource(policy: HostPolicy, written: WrittenPolicy, tests: readonly PublishedTest[]): string {
  const enforced = new Set(policy.apis.flatMap(({ document }) => document.endpoints));
  const source: Source = {
    parents: [...written.parents],
    apis: written.apis.map(({ document, followers, ...ref }) => [
      versionId(ref),
      { own: document.endpoints.filter((entry) => !enforced.has(entry)), followers },
    ]),
    tests: tests.map(({ apiId, apiVersion, name, question, expect }) => ({
      apiId,
      apiVersion,
      name,
      question,
      expect,
    })),
  };
  return stringifyJson(source);
}

export function fromSource(policy: HostPolicy, text: string): { written: WrittenPolicy; tests: PublishedTest[] } {
  const source = parseJson(text) as Source;
  const facts = new Map(source.apis);
  const apis = policy.apis.map(({ document, ...ref }) => {
    const { own = [], followers = [] } = facts.get(versionId(ref)) ?? {};
    const byKey = new Map(own.map((entry) => [entry.key, entry]));
    const endpoints = document.endpoints.map((entry) => byKey.get(entry.key) ?? entry);
    return { ...ref, document: { ...document, endpoints }, followers };
  });
  return { written: { apis, access: policy.access, parents: new Map(source.parents) }, tests: source.tests };
}
