import type { ActivePolicy } from '@/lib/enforce/types';
import { isRecord } from '@/lib/policy/json/values';
import type { Caller } from '@/lib/policy/mcp/list';
import type { ToolRef } from '@/lib/policy/question';
import { type Message, rpcCodes, rpcError } from './message';
import { relaxSchema } from './output-schema';
import { isFilteredTool } from './tools';

export const recordsIn = (list: unknown): Message[] => (Array.isArray(list) ? list.filter(isRecord) : []);

/** A `tools/list` result as one caller may see it. */
export function listedTools(result: Message, active: ActivePolicy, caller: Caller, refOf: (name: string) => ToolRef) {
  const named = recordsIn(result.tools).flatMap((tool) =>
    typeof tool.name === 'string' ? [{ ...refOf(tool.name), tool }] : [],
  );
  const tools = active.policy
    .listTools(named, caller)
    .map(({ tool, ...ref }) =>
      tool.outputSchema && isFilteredTool(active, ref)
        ? { ...tool, outputSchema: relaxSchema(tool.outputSchema) }
        : tool,
    );
  return { ...result, tools, ...('cacheScope' in result && { cacheScope: 'private' }) };
}

const statusFields = ['taskId', 'status', 'ttl', 'createdAt', 'lastUpdatedAt', 'pollInterval'];

/** A task without its free text or inline result, which no filter has seen. */
export const bareStatus = (task: Message): Message =>
  Object.fromEntries(Object.entries(task).filter(([key]) => statusFields.includes(key)));

/** An error without its text and data, which may quote rows. */
export const bareError = (id: unknown, error: unknown): Message =>
  rpcError(
    id,
    isRecord(error) && typeof error.code === 'number' ? error.code : rpcCodes.internal,
    "The call failed. The error's details are withheld, because this tool's results are filtered.",
  );

export const looksGuarded = (result: unknown) =>
  isRecord(result) && ['content', 'structuredContent', 'tools', 'task', 'tasks'].some((key) => key in result);
