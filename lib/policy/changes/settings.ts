import type { AccessConfig } from '@/lib/policy/document/types';
import { sameJson } from '@/lib/policy/draft/same';
import type { Change } from '@/lib/policy/draft/types';

/** For each switch: whether it is in its open position, and what to say of each position. */
const switches: { isOpen(config: AccessConfig): boolean; open: string; shut: string }[] = [
  {
    isOpen: (config) => !config.enabled,
    open: 'Access control is switched off: every request is allowed and nothing is filtered.',
    shut: 'Access control is switched on.',
  },
  {
    isOpen: (config) => !config.defaultDeny,
    open: 'A request with no access rule is now allowed.',
    shut: 'A request with no access rule is now denied.',
  },
  {
    isOpen: (config) => config.defaultInclude,
    open: 'A caller with no row entry now gets every row.',
    shut: 'A caller with no row entry now gets no rows.',
  },
  {
    isOpen: (config) => config.accessRuleLogic === 'any',
    open: "Passing any one of an endpoint's access rules is now enough.",
    shut: "A caller must now pass all of an endpoint's access rules.",
  },
];

export function settingChanges(before: AccessConfig, after: AccessConfig): Change[] {
  const changes = switches
    .filter(({ isOpen }) => isOpen(before) !== isOpen(after))
    .map(
      ({ isOpen, open, shut }): Change =>
        isOpen(after) ? { effect: 'widens', text: open } : { effect: 'narrows', text: shut },
    );

  const only = (a: AccessConfig, b: AccessConfig) =>
    a.skipPathPrefixes.filter((prefix) => !b.skipPathPrefixes.includes(prefix));
  for (const prefix of only(after, before))
    changes.push({ effect: 'widens', text: `Requests under ${prefix} now skip every check.` });
  for (const prefix of only(before, after))
    changes.push({ effect: 'narrows', text: `Requests under ${prefix} are now checked.` });

  if (!sameJson(before.claimMappings, after.claimMappings)) {
    changes.push({ effect: 'changes', text: "The claims that hold a caller's roles and other names change." });
  }
  if (!sameJson(before.toolsList, after.toolsList))
    changes.push({ effect: 'changes', text: 'The way MCP tools are listed changes.' });
  return changes;
}
