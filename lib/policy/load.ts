import type { LayoutOf } from './api/types';
import { standardRules } from './document/standard-rules';
import type { PolicyDocument } from './document/types';
import { assemble, emptyDraft, schemaFacts } from './draft/assemble';
import { type Finding, hasErrors } from './findings';
import { readFiles } from './formats/read-files';
import type { FileContents, TextFile } from './formats/types';
import { type ImportOptions, planImport } from './import/plan';
import { reviewImport } from './import/review';
import type { AccessDocument } from './resource/types';

export interface LoadedFiles {
  /** Not to be used if `findings` holds an error. */
  document: PolicyDocument;
  /** The resource policy, if the files hold one. */
  access?: AccessDocument;
  layoutOf: LayoutOf;
  knownKeys: string[];
  contents: FileContents;
  findings: Finding[];
}

/** Imports files into an empty draft, exactly as the portal would, with no server. */
export function loadFiles(files: TextFile[], options: ImportOptions = {}): LoadedFiles {
  const contents = readFiles(files, {});
  const rules = new Map(Object.values(standardRules).map((rule) => [rule.ruleId, rule]));
  if (hasErrors(contents.findings)) {
    const draft = emptyDraft();
    return { document: assemble(draft, rules), ...schemaFacts(draft), contents, findings: contents.findings };
  }
  const plan = planImport(
    emptyDraft(),
    { rules, shared: new Set(), suffix: 'imported', lends: false },
    contents,
    options,
  );
  return { ...reviewImport(plan, contents), ...schemaFacts(plan.draft), access: contents.access, contents };
}
