import type { z } from 'zod';
import type { LinkCall } from '@/lib/contracts/accounts/link-calls';
import type { Database } from '@/lib/server/db/database';
import { parseInput } from '@/lib/server/rpc/parse-input';
import type { Visitor } from './session';

interface LinkContext {
  prisma: Database['prisma'];
  visitor?: Visitor;
}

export interface LinkHandler {
  route: string;
  run(data: unknown, context: LinkContext): Promise<unknown>;
}

/** As in the dispatcher, the result loses every field that the call does not declare. */
export const answerLink = <Input extends z.ZodType, Output extends z.ZodType>(
  { route, input, output }: LinkCall<Input, Output>,
  run: (input: z.output<Input>, context: LinkContext) => Promise<z.input<Output>>,
): LinkHandler => ({ route, run: async (data, context) => output.parse(await run(parseInput(input, data), context)) });
