import { Environment } from '@marcbachmann/cel-js';
import { limits } from '@/lib/policy/limits';

export const environment = new Environment({
  unlistedVariablesAreDyn: true,
  homogeneousAggregateLiterals: false,
  limits: { maxAstNodes: 4000, maxDepth: limits.nesting, maxListElements: 4000 },
});

// JSON has one kind of number, so a rule cannot know whether a field holds an int or a double.
const arithmetic: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};
for (const [operator, apply] of Object.entries(arithmetic)) {
  const mixed = (a: number | bigint, b: number | bigint) => apply(Number(a), Number(b));
  environment.registerOperator(`int ${operator} double: double`, mixed);
  environment.registerOperator(`double ${operator} int: double`, mixed);
}

const containsIgnoreCase = (text: string, part: string) => text.toLowerCase().includes(part.toLowerCase());
for (const name of ['containsIgnoreCase', 'contains_ignore_case']) {
  environment.registerFunction(`string.${name}(string): bool`, containsIgnoreCase);
  environment.registerFunction(`${name}(string, string): bool`, containsIgnoreCase);
}

// Declared for the type check only: `compileExpression` runs both forms of `matches` on RE2.
environment.registerFunction('matches(string, string): bool', () => false);

environment.registerFunction('timestamp(google.protobuf.Timestamp): google.protobuf.Timestamp', (at: Date) => at);
environment.registerFunction('string(google.protobuf.Timestamp): string', (at: Date) =>
  at.toISOString().replace('.000Z', 'Z'),
);

const definitions = environment.getDefinitions();

export const functionNames: ReadonlySet<string> = new Set(definitions.functions.map(({ name }) => name));

/** Names that CEL itself defines, such as `int` and `cel`. */
export const constantNames: ReadonlySet<string> = new Set(definitions.variables.map(({ name }) => name));
