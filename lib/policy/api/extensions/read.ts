import { child, entriesOf, type Place, type Source } from '@/lib/policy/api/source';
import type { Operation } from '@/lib/policy/api/types';
import { standardRules } from '@/lib/policy/document/standard-rules';
import type { RuleBody } from '@/lib/policy/document/types';
import { nearest } from '@/lib/policy/findings';
import { readAccess } from './access';
import { ACCESS, FILTER, unreadable } from './extension';
import { readFilter } from './filter';

export interface ExtensionReader {
  /** The policy that an operation's extensions give it, if it has any. */
  read(operation: Place): Operation['entry'];
  /** Reports an extension that stands where it would guard nothing. */
  refuseAt(place: Place): void;
}

export function createExtensionReader(source: Source, rules: RuleBody[]): ExtensionReader {
  const known = [...Object.values(standardRules), ...rules];
  const context = { source, rules: new Map(known.map((rule) => [rule.ruleId, rule])) };

  // Passing over a misspelt filter would leave the grant beside it unfiltered.
  function refuseSlips(operation: Place) {
    for (const [key, place] of entriesOf(operation)) {
      const meant = key === ACCESS || key === FILTER ? undefined : nearest(key, [ACCESS, FILTER]);
      if (meant) unreadable(context, place, `Nothing reads "${key}".`, `Did you mean "${meant}"?`);
    }
  }

  return {
    read(operation) {
      refuseSlips(operation);
      const [access, filter] = [child(operation, ACCESS), child(operation, FILTER)];
      if (access.value === undefined && filter.value === undefined) return undefined;
      // A filter alone grants nothing.
      const request =
        access.value === undefined
          ? { requestRules: [standardRules.role.ruleId], grants: {} }
          : readAccess(context, access);
      const response = filter.value === undefined ? { responseRules: [] } : readFilter(context, filter, request.grants);
      return { ...request, ...response };
    },
    refuseAt(place) {
      for (const name of [ACCESS, FILTER]) {
        const extension = child(place, name);
        if (extension.value === undefined) continue;
        unreadable(
          context,
          extension,
          `${name} is read only directly under an operation.`,
          'Move it into each operation that it is for.',
        );
      }
    },
  };
}
