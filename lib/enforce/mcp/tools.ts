import { surveyOf } from '@/lib/enforce/core/survey';
import type { ActivePolicy } from '@/lib/enforce/types';
import { toolCall } from '@/lib/policy/endpoint/call';
import { CALL } from '@/lib/policy/endpoint/key';
import type { Decision, ToolCall, ToolRef } from '@/lib/policy/question';

/** Whether a tool's results pass through response rules, whoever calls it. */
export function isFilteredTool({ document }: ActivePolicy, tool: ToolRef): boolean {
  const { enabled, skips, find } = surveyOf(document);
  const call = toolCall(tool);
  if (!enabled || 'problem' in call || skips(call.path, call.method) || skips(tool.name, CALL)) return false;
  return find(call.path, call.method)?.filtered === true;
}

/** The policy's decision, except that a change of case cannot take a tool from its key to `defaultDeny: false`. */
export function decideTool({ policy, document }: ActivePolicy, call: ToolCall): Decision {
  const decision = policy.authorizeTool(call);
  if (decision.code !== 'default-allow' || decision.endpoint !== undefined) return decision;
  const [near] = surveyOf(document).findAnyCase(call.name, CALL);
  if (!near) return decision;
  return { allowed: false, code: 'bad-request', reason: `This call would reach ${near.key} if case were ignored.` };
}
