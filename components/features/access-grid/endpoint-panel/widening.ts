import type { GridModel, GridRow } from '@/components/features/access-grid/model/grid-model';
import { holderNamer, type NameHolders } from '@/components/features/access-grid/model/holder-words';
import { openingOf, ruleNames } from '@/components/features/access-grid/model/opening';
import { wokenBy } from '@/components/features/access-grid/model/side-effects';
import type { EndpointEntry } from '@/lib/policy/document/types';
import { cellInForce } from '@/lib/policy/draft/cell';
import { grantedHolders } from '@/lib/policy/draft/holders';
import type { CellContext } from '@/lib/policy/draft/types';
import { createCoverage } from '@/lib/policy/endpoint/coverage';
import { sameValue } from '@/lib/policy/formats/same-value';

const missingFrom = (ids: readonly string[], others: readonly string[]) => ids.filter((id) => !others.includes(id));

/** The ways in which a change of attached rules gives callers more. */
export function ruleWidenings(before: EndpointEntry, after: EndpointEntry, context: CellContext, name: NameHolders) {
  const added = missingFrom(after.requestRules, before.requestRules);
  const removed = missingFrom(before.requestRules, after.requestRules);
  const lostFilters = missingFrom(before.responseRules, after.responseRules);
  const { grants } = wokenBy(before, after, context);
  const any = context.config.accessRuleLogic === 'any';
  return [
    any &&
      added.length > 0 &&
      after.requestRules.length > 1 &&
      `Attaching ${ruleNames(added, context)} widens access. Any one rule is enough, so it is another way in, not another check.`,
    !any &&
      removed.length > 0 &&
      after.requestRules.length > 0 &&
      `Detaching ${ruleNames(removed, context)} widens access: callers have less to pass.`,
    grants.length > 0 && `The idle grants of ${name(grants)} come into force.`,
    lostFilters.length > 0 && `Callers get whatever ${ruleNames(lostFilters, context)} hid from them.`,
  ].filter((text) => text !== false);
}

/** What would decide an endpoint's requests if it were forgotten, and who would gain by that. */
export function forgetting({ rows, columns, context }: GridModel, row: GridRow): { widens: boolean; text: string } {
  if (!row.listed) return { widens: false, text: 'It has no entry of its own, so nobody’s access changes.' };
  const rest = rows.filter((other) => other.listed && other !== row).map(({ inherited }) => inherited.entry);
  // A skip prefix may be lifted later, so what lies beneath it is what matters.
  const coverage = createCoverage({ config: { ...context.config, skipPathPrefixes: [] }, endpoints: rest })(
    row.endpoint,
  );
  const heir = coverage.by === 'key' ? rest.find(({ key }) => key === coverage.key) : undefined;
  if (!heir) {
    return context.config.defaultDeny
      ? { widens: false, text: 'No other key covers it, so its requests will be denied. Nobody’s access widens.' }
      : {
          widens: true,
          text: 'No other key covers it and “Deny by default” is off, so every caller will get the whole response.',
        };
  }
  const follows = `Its requests will follow ${heir.key}.`;
  const opening = openingOf({ entry: heir }, { ...context, config: { ...context.config, enabled: true } });
  const gaining = grantedHolders(heir).filter((holder) => {
    const [was, now] = [cellInForce(row.inherited.entry, holder, context), cellInForce(heir, holder, context)];
    const sameRules = sameValue(
      [row.entry.requestRules, row.entry.responseRules],
      [heir.requestRules, heir.responseRules],
    );
    const hadAll = was.access === 'full' && sameValue(row.entry.requestRules, heir.requestRules);
    return now.granted && !hadAll && !(sameRules && sameValue(was, now));
  });
  const gains = [
    ...(gaining.length > 0 ? [`That can widen access for ${holderNamer(columns)(gaining)}.`] : []),
    ...(opening ? [opening.text] : []),
  ];
  return {
    widens: gains.length > 0,
    text: [follows, ...(gains.length > 0 ? gains : ['No grant there gives more than here.'])].join(' '),
  };
}
