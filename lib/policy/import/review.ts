import type { PolicyDocument } from '@/lib/policy/document/types';
import { validateDocument } from '@/lib/policy/document/validate';
import { assemble, schemaFacts } from '@/lib/policy/draft/assemble';
import { noParents, type Parents } from '@/lib/policy/draft/lineage';
import { keyShape } from '@/lib/policy/endpoint/key';
import { type Finding, hasErrors, type Locate, placeFindings } from '@/lib/policy/findings';
import type { FileContents } from '@/lib/policy/formats/types';
import { warningsFor } from '@/lib/policy/warnings';
import { withoutBase } from './base-path';
import type { ImportPlan } from './plan';

/** Findings name keys and rules as the draft has them. This finds them under the names that the files gave them. */
function locator({ draft, idOf }: ImportPlan, contents: FileContents): Locate {
  const fileKeys = new Map(contents.entries?.map(({ key }) => [keyShape(key), key]));
  const fileIds = new Map([...idOf].map(([inFile, inLibrary]) => [inLibrary, inFile]));
  return (path) => {
    const [file, section, name, ...rest] = path;
    if (file === 'config') return contents.config && contents.locate(path);
    if (typeof name !== 'string') return contents.locate(path);
    const isEntry = section === 'endpointRules';
    const written = isEntry ? fileKeys.get(keyShape(name)) : fileIds.get(name);
    if (written !== undefined) return contents.locate([...path.slice(0, 2), written, ...rest]);
    return isEntry ? contents.api?.locate(withoutBase(draft.basePath, name)) : undefined;
  };
}

/** The document that a plan leads to, and everything to know about it, each finding at its place in the files. */
export function reviewImport(
  plan: ImportPlan,
  contents: FileContents,
  parents: Parents = noParents,
): { document: PolicyDocument; findings: Finding[] } {
  const document = assemble(plan.draft, plan.rules, parents);
  // A rule that no endpoint uses is still checked.
  const imported = [...plan.idOf.values()].flatMap((ruleId) => plan.rules.get(ruleId) ?? []);
  const whole = { ...document, config: plan.draft.config, rules: [...new Set([...document.rules, ...imported])] };

  // An error is reported where it is written, and not again for each role that inherits it.
  const written = parents.size > 0 ? assemble(plan.draft, plan.rules) : document;
  const refusals = validateDocument({ ...whole, endpoints: written.endpoints });
  const warnings = hasErrors(refusals) ? [] : warningsFor(whole, schemaFacts(plan.draft));
  const found = placeFindings([...refusals, ...warnings], locator(plan, contents));
  return { document, findings: placeFindings([...contents.findings, ...plan.findings, ...found], contents.locate) };
}
