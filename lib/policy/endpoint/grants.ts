import { inWords } from '@/lib/policy/document/describe';
import { splitAttribute } from '@/lib/policy/document/spelling';
import type { GrantDimension } from '@/lib/policy/document/types';
import type { Claims } from '@/lib/policy/question';
import { firstFew } from '@/lib/policy/text';
import type { Dimension } from './claims';
import type { Route } from './route';

/** An access action, such as the role action. */
export interface GrantCheck {
  passes(route: Route, claims: Claims): boolean;
  /** Names what the caller holds, so it is for traces only. */
  explain(route: Route, claims: Claims): string;
  /** A clause for the reason of a rule that passed. */
  met: string;
  failedReason: string;
}

const MOST_LISTED = 8;

const listed = (names: readonly string[]) => inWords(firstFew(names, MOST_LISTED));

const whichAreGranted = (names: readonly string[]) =>
  `The caller holds ${listed(names)}, which ${names.length === 1 ? 'is' : 'are'} granted.`;

function anyOf(dimension: GrantDimension, { namesHeld, holdsAny }: Dimension, label: string): GrantCheck {
  const isUser = dimension === 'user';
  return {
    met: isUser ? 'the caller is a granted user' : `the caller holds a granted ${dimension}`,
    failedReason: `${label} failed: the caller ${isUser ? 'is not a granted user' : `holds no granted ${dimension}`}.`,
    passes(route, claims) {
      const granted = route.grants[dimension];
      return granted !== undefined && holdsAny(claims, granted);
    },
    explain(route, claims) {
      const granted = new Set(route.grants[dimension]);
      const held = [...new Set(namesHeld(claims))];
      const shared = held.filter((name) => granted.has(name));
      if (shared.length > 0) return isUser ? `The caller is ${shared[0]}, who is granted.` : whichAreGranted(shared);
      if (granted.size === 0) return `No ${dimension} is granted this endpoint.`;
      const caller = held.length > 0 ? `${isUser ? 'is' : 'holds'} ${listed(held)}` : `has no ${dimension}`;
      return `The caller ${caller}, but only ${listed([...granted])} ${granted.size === 1 ? 'is' : 'are'} granted.`;
    },
  };
}

function everyAttribute({ namesHeld }: Dimension, label: string): GrantCheck {
  const required = (route: Route) => [...(route.grants.attribute ?? [])];
  const lacking = (route: Route, claims: Claims) => {
    const held = new Set(namesHeld(claims));
    return required(route).filter((name) => !held.has(name));
  };
  const readable = (names: string[]) => listed(names.map((name) => splitAttribute(name).join(' = ')));
  return {
    met: 'the caller has every granted attribute',
    failedReason: `${label} failed: the caller does not have the granted attributes.`,
    // An empty list grants nobody, or removing the last attribute would open the endpoint to all.
    passes: (route, claims) => required(route).length > 0 && lacking(route, claims).length === 0,
    explain(route, claims) {
      if (required(route).length === 0) return 'No attribute is granted this endpoint.';
      const missing = lacking(route, claims);
      return missing.length > 0
        ? `The caller lacks ${readable(missing)}. Every granted attribute is needed.`
        : `The caller has ${readable(required(route))}, as the grant requires.`;
    },
  };
}

export const compileGrantCheck = (dimension: GrantDimension, held: Dimension, label: string): GrantCheck =>
  dimension === 'attribute' ? everyAttribute(held, label) : anyOf(dimension, held, label);
