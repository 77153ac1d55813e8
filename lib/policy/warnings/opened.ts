import type { EndpointEntry } from '@/lib/policy/document/types';
import { rulesNeedingNoGrant } from '@/lib/policy/draft/attached';
import { grantedHolders } from '@/lib/policy/draft/holders';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { sampleQuestion } from '@/lib/policy/endpoint/key';
import type { Finding } from '@/lib/policy/findings';
import type { Context, DocumentCheck } from './context';
import { onEndpoint, onSetting } from './report';

export const mayAdmit = (entry: EndpointEntry, context: Context) =>
  entry.requestRules.length > 0 && (rulesNeedingNoGrant(entry, context).length > 0 || grantedHolders(entry).length > 0);

/** Endpoints that something other than their own rules lets callers into. */
export const openedEndpoints: DocumentCheck = (context): Finding[] => {
  const { config, document, knownKeys } = context;
  if (!config.enabled) return [];
  const entries = new Map(document.endpoints.map((entry) => [entry.key, entry]));
  const unlisted = knownKeys.filter((key) => !entries.has(key));
  // A listed endpoint can be opened only by a setting, so the usual policy needs no route tree.
  const keys = config.skipPathPrefixes.length > 0 || !config.defaultDeny ? [...entries.keys(), ...unlisted] : unlisted;
  if (keys.length === 0) return [];
  const coverageOf = createCoverage(document);
  const admitting = new Set(document.endpoints.filter((entry) => mayAdmit(entry, context)));
  const prefixIndexes = new Map(config.skipPathPrefixes.map((prefix, index) => [prefix, index]));

  return keys.flatMap((key) => {
    const coverage = coverageOf(key);
    if (coverage.by === 'skip-prefix') {
      const finding = onSetting(['skipPathPrefixes', prefixIndexes.get(coverage.prefix) ?? 0], {
        code: 'opened-by-skip-prefix',
        message: `The skip prefix "${coverage.prefix}" opens ${key} to everybody, with no rule or filter.`,
        advice: 'If it should be guarded, remove the prefix or make it longer.',
        example: sampleQuestion(key),
      });
      return { ...finding, endpoint: key };
    }
    const entry = coverage.by === 'key' ? entries.get(coverage.key) : undefined;
    if (!entry?.requestRules.length && !config.defaultDeny) {
      const words = {
        code: 'opened-by-default',
        message: `${key} has no access rule and defaultDeny is false, so everybody may call it.`,
        advice: 'Give it an access rule, or set defaultDeny to true.',
        example: sampleQuestion(key),
      };
      return { ...(entry ? onEndpoint(entry.key, [], words) : onSetting(['defaultDeny'], words)), endpoint: key };
    }
    if (coverage.by !== 'key' || coverage.how === 'exact' || !entry || !admitting.has(entry)) return [];
    const [holder] = grantedHolders(entry);
    const finding = onEndpoint(entry.key, [], {
      code: 'opened-by-other-key',
      message: `${key} has no entry of its own, so whoever may call the ${coverage.how} key ${entry.key} may call it too.`,
      advice: 'Give it an entry of its own, unless that is meant.',
      example: sampleQuestion(key, holder?.dimension === 'role' ? { role: holder.name } : undefined),
    });
    return { ...finding, endpoint: key };
  });
};

export const disabled: DocumentCheck = ({ config }) =>
  config.enabled
    ? []
    : [
        onSetting(['enabled'], {
          code: 'access-control-disabled',
          message: '"enabled" is false, so every request is allowed and no response is filtered.',
          advice: 'Set "enabled" to true to put the policy in force.',
        }),
      ];
