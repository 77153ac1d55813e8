import type { EndpointEntry } from '@/lib/policy/document/types';
import { rulesNeedingNoGrant } from '@/lib/policy/draft/attached';
import { grantedHolders, holderId } from '@/lib/policy/draft/holders';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { sampleQuestion, splitKey } from '@/lib/policy/endpoint/key';
import type { Context, DocumentCheck } from './context';
import { mayAdmit } from './opened';
import { onEndpoint } from './report';

/** The names given to a parameter whose value may hold slashes. */
const PATH_LIKE =
  /[*+]|\.\.\.|(path|paths|pathname)$|^(wildcard|rest|remainder|splat|glob|proxy|catch_?all|(git_?)?ref|object_?key)$/i;

const endsInPath = (key: string) => PATH_LIKE.test(/\/\{([^{}]+)\}\/?@\w+$/.exec(key)?.[1] ?? '');

/** Whoever wrote such a rule has thought about which paths the key covers. */
const testsPath = ({ requestRules }: EndpointEntry, { rules }: Context) =>
  requestRules.some((ruleId) => /\brequestPath\b/.test(rules.get(ruleId)?.expression ?? ''));

/** A grant of the parent that the template lacks, `true` if it is more open in another way, or `false`. */
function moreOpen(parent: EndpointEntry, template: EndpointEntry, context: Context) {
  if (!mayAdmit(parent, context) || testsPath(parent, context)) return false;
  if ((template.rows?.length && !parent.rows) || (template.columns?.length && !parent.columns)) return true;
  if (template.requestRules.length === 0 && !context.config.defaultDeny) return false;
  const templateRules = new Set(template.requestRules);
  if (rulesNeedingNoGrant(parent, context).length > 0 && parent.requestRules.some((id) => !templateRules.has(id)))
    return true;
  const granted = new Set(grantedHolders(template).map(holderId));
  return grantedHolders(parent).find((holder) => !granted.has(holderId(holder))) ?? false;
}

/** A parameter takes one segment, so a value with a slash in it misses its template and falls to the parent key. */
export const deeperPaths: DocumentCheck = (context) => {
  const { document, config } = context;
  const templates = document.endpoints.filter(({ key }) => endsInPath(key));
  if (!config.enabled || templates.length === 0) return [];
  const entries = new Map(document.endpoints.map((entry) => [entry.key, entry]));
  const coverageOf = createCoverage(document);

  return templates.flatMap((template) => {
    const { path, method } = splitKey(template.key);
    const deeper = ['/{a}', '/{a}/{b}', '/{a}/{b}/{c}'].map((rest) => `${path.replace(/\/$/, '')}${rest}@${method}`);
    const [fallen] = deeper.flatMap((key) => {
      const coverage = coverageOf(key);
      const parent = coverage.by === 'key' && coverage.how === 'parent' && entries.get(coverage.key);
      return parent ? [{ key, parent }] : [];
    });
    const opening = fallen && moreOpen(fallen.parent, template, context);
    if (!fallen || !opening) return [];
    const { key, parent } = fallen;
    const holder = opening === true ? grantedHolders(parent)[0] : opening;
    return onEndpoint(template.key, [], {
      code: 'deeper-path-opened',
      message: `A parameter takes one segment, so a path with more misses ${template.key} and falls to ${parent.key}, which is more open.`,
      advice: `Give ${parent.key} no more access than this endpoint, or have its access rule test requestPath.`,
      example: sampleQuestion(key, holder?.dimension === 'role' ? { role: holder.name } : undefined),
    });
  });
};
