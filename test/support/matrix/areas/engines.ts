import { rule } from '@/test/support/matrix/rule';

export const table = [
  rule([], 'getEngine createEngine updateEngine deleteEngine'),
  rule(['access-admin'], 'getEngineLabel checkCedar exportCedar'),
];

// No policy names these, so they are never asked.
const engine = (engineId) => ({ engineId, kind: 'opa', url: 'https://opa.example.test/v1/data/allow' });

export const samples = {
  getEngine: () => ({}),
  getEngineLabel: () => ({}),
  createEngine: () => engine('new'),
  updateEngine: () => ({ ...engine('spare'), description: 'Changed', aggregateVersion: 1 }),
  deleteEngine: () => ({ engineId: 'spare', aggregateVersion: 1 }),
  checkCedar: () => ({ text: 'permit (principal, action, resource);', effect: 'allow' }),
  exportCedar: () => ({}),
};

export async function seed({ tenant }) {
  const data = { ...engine('spare'), description: '', timeoutMs: 1000 };
  await tenant.portal.database.prisma.engine.createMany({ data, skipDuplicates: true });
  // Cedar is slow to start, and a timer's writes meanwhile would be put down to the call that waits for it.
  await tenant.portal.engines.cedar.problems(samples.checkCedar());
  return {};
}
