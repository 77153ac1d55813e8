import { keyProblem, parseKey } from '@/lib/policy/endpoint/key';

export const keyKinds = {
  http: { label: 'REST', field: 'Path', example: '/orders/{id}', advice: 'Start the path with a slash.' },
  hybrid: {
    label: 'Hybrid',
    field: 'Operation id',
    example: 'example.com/order/getOrder/1.0.0',
    advice: 'Give four parts: host/service/action/version.',
  },
  tool: { label: 'MCP tool', field: 'Tool name', example: 'search_orders', advice: 'Give the name with no slash.' },
};
export type KeyKind = keyof typeof keyKinds;

export const newKey = (kind: KeyKind, name: string, method: string) =>
  name.trim() + { http: `@${method}`, hybrid: '', tool: '@call' }[kind];

export function newKeyProblem(kind: KeyKind, name: string, method: string): string | undefined {
  if (!name.trim()) return 'Fill this in.';
  const key = newKey(kind, name, method);
  const parsed = parseKey(key);
  if (!parsed) return keyProblem(key);
  const fits = parsed.kind === kind && (kind !== 'hybrid' || parsed.segments.length === 4);
  return fits ? undefined : keyKinds[kind].advice;
}
