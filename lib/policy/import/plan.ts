import type { EndpointEntry, RuleBody } from '@/lib/policy/document/types';
import { listedEntries } from '@/lib/policy/draft/assemble';
import { hasAction } from '@/lib/policy/draft/attached';
import { pinFollowers } from '@/lib/policy/draft/followers';
import type { ApiDraft } from '@/lib/policy/draft/types';
import type { Finding } from '@/lib/policy/findings';
import type { FileContents } from '@/lib/policy/formats/types';
import { chooseBasePath, tidyBasePath } from './base-path';
import { extensionEntries, withoutNamed } from './extensions';
import { leaveOpen } from './leave-open';
import { mergeEntries } from './merge-entries';
import { mergeOperations, storedOperations } from './merge-operations';
import { borrowedRules, mergeRules, type RuleLibrary } from './merge-rules';

export interface ImportOptions {
  basePath?: string;
  /** Put row rules before column rules. */
  reorder?: boolean;
}

export interface ImportPlan {
  draft: ApiDraft;
  /** The library as the import leaves it. */
  rules: ReadonlyMap<string, RuleBody>;
  /** The rules that are new or changed. */
  written: RuleBody[];
  /** The id that each of the files' rules has in the library. */
  idOf: ReadonlyMap<string, string>;
  findings: Finding[];
}

const columnsLast = <T>(items: readonly T[], trimsColumns: (item: T) => boolean) =>
  items.toSorted((a, b) => Number(trimsColumns(a)) - Number(trimsColumns(b)));

/** What a version's draft becomes with these files. It writes nothing, and `reviewImport` says whether it may stand. */
export function planImport(
  current: ApiDraft,
  library: RuleLibrary,
  contents: FileContents,
  options: ImportOptions = {},
): ImportPlan {
  const { api } = contents;
  const findings = borrowedRules(library, contents);
  const incoming = contents.rules.map((rule) =>
    options.reorder ? { ...rule, actions: columnsLast(rule.actions, ({ kind }) => kind === 'columns') } : rule,
  );
  const { rules, written, idOf } = mergeRules(library, incoming, findings);

  function adopt(entry: EndpointEntry): EndpointEntry {
    const ids = (list: string[]) => list.map((id) => idOf.get(id) ?? id);
    const filters = ids(entry.responseRules);
    const responseRules = options.reorder ? columnsLast(filters, (id) => hasAction(rules.get(id), 'columns')) : filters;
    return { ...entry, requestRules: ids(entry.requestRules), responseRules };
  }

  const entries = contents.entries?.map(adopt);
  const hadSpec = current.declaredBasePath !== undefined;
  const hasPolicyFile = current.hasPolicyFile || entries !== undefined;
  const declaredBasePath = api?.basePath ?? current.declaredBasePath;
  const firstMeeting = declaredBasePath !== undefined && hasPolicyFile && !(hadSpec && current.hasPolicyFile);
  // The policy that the operations meet in this import, if they meet one.
  const policy = entries ?? (hadSpec ? undefined : listedEntries(current));

  const operations = api?.operations ?? storedOperations(current);
  const policyKeys = policy?.map(({ key }) => key) ?? [];
  const basePath =
    declaredBasePath !== undefined && options.basePath !== undefined
      ? tidyBasePath(options.basePath)
      : chooseBasePath(
          current,
          declaredBasePath ?? '',
          operations.map(({ key }) => key),
          policyKeys,
        );

  const merging = { rules, withSpec: api !== undefined, findings };
  let endpoints = mergeOperations(current, operations, basePath, rules);
  if (entries) endpoints = mergeEntries(endpoints, entries, { ...merging, whole: true });

  const config = contents.config ?? current.config;
  let draft: ApiDraft = {
    config,
    endpoints,
    basePath,
    declaredBasePath,
    shapes: api?.shapes ?? current.shapes,
    hasPolicyFile,
  };
  draft = policy ? leaveOpen(draft, policy, firstMeeting) : pinFollowers(current, draft);

  // A rule.yml that comes with the specification, or first meets it, has just cleared what it does not name.
  const afresh = entries !== undefined && (api !== undefined || firstMeeting);
  const inSpec = extensionEntries(current, draft, afresh).map(adopt);
  const fromSpec = withoutNamed(inSpec, (firstMeeting ? policy : entries) ?? [], findings);
  draft.endpoints = mergeEntries(draft.endpoints, fromSpec, { ...merging, whole: false });
  return { draft, rules, written, idOf, findings };
}
