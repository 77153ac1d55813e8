import type { Finding } from '@/lib/policy/findings';
import type { TextFile } from '@/lib/policy/formats/types';
import { stringifyJson } from '@/lib/policy/json/stringify';
import type { Check } from '@/lib/policy/resource/check';
import { type AccessRuntime, compileAccess } from '@/lib/policy/resource/compile';
import type { AccessDocument, DirectoryEntry } from '@/lib/policy/resource/types';
import { Unmappable } from './attributes';
import { allOf } from './logic';
import { roleUid } from './names';
import { policyStatements } from './policies';
import { type CedarEntity, principalEntity, resourceEntity, toCedarRequest } from './request';
import { roleStatements, ruleStatements } from './roles';
import { statement } from './statement';

export interface CedarExport {
  files: TextFile[];
  /** An error means that Cedar would deny what Lightkeeper allows. It never allows more. */
  findings: Finding[];
  /** The zones whose clocks a request must bring. */
  timeZones: string[];
}

const unmapped = statement({
  id: 'unmapped-request',
  effect: 'forbid',
  unless: allOf('principal has _scalar', 'resource has _scalar', 'context has _permission'),
});

const mappingNote: Finding = {
  severity: 'info',
  code: 'export-cedar-mapping',
  message: 'Cedar denies a request that is not built as request.json shows. Temporary grants and members are left out.',
  advice:
    'Build requests with toCedarRequest from lightkeeper/policy. Where a condition orders fractions or text, or compares whole lists, Cedar cannot evaluate it: an allow then grants nothing, and a deny denies.',
};

const anyone: Check = { subject: {}, action: 'read', resource: { type: 'resource' } };

function directoryEntities(access: AccessDocument, runtime: AccessRuntime, findings: Finding[]): CedarEntity[] {
  function entityOf(side: 'subject' | 'resource', { type, id, properties }: DirectoryEntry): CedarEntity {
    if (side === 'subject' && properties.some(({ name }) => name === 'team_roles')) {
      throw new Unmappable('its roles depend on the resource');
    }
    const check = { ...anyone, [side]: { type, id } };
    const completed = runtime.complete(check, { at: 0 });
    if (completed === check) throw new Unmappable('its properties are malformed');
    return (side === 'subject' ? principalEntity : resourceEntity)(completed[side]);
  }

  return (['subject', 'resource'] as const).flatMap((side) =>
    access[`${side}s`].flatMap((entry, index) => {
      try {
        return entityOf(side, entry);
      } catch (error) {
        if (!(error instanceof Unmappable)) throw error;
        findings.push({
          severity: 'warning',
          code: 'export-cedar-entity',
          path: ['access', `${side}s`, index],
          message: `The ${side} "${entry.id}" is left out of entities.json: ${error.message}.`,
          advice: 'Send its entity with each request. Without one, Cedar denies.',
        });
        return [];
      }
    }),
  );
}

function sampleRequest(access: AccessDocument, runtime: AccessRuntime, timeZones: string[]) {
  const { resourceType, action } = access.permissions.find((each) => each.resourceType && each.action) ?? {};
  const check = {
    subject: { id: 'sample-user', email: 'user@example.com', roles: access.roles.slice(0, 1).map(({ name }) => name) },
    action: action ?? anyone.action,
    resource: { type: resourceType ?? 'resource', id: 'sample-resource' },
    context: { ip: '192.0.2.1' },
  };
  return toCedarRequest(runtime, check, { timeZones, at: Date.UTC(2030, 0, 1, 12) });
}

const jsonFile = (name: string, value: unknown): TextFile => ({ name, content: `${stringifyJson(value, 2)}\n` });

/** A resource policy as Cedar policies, entities and a sample request. The same policy always gives the same text. */
export function exportCedar(access: AccessDocument): CedarExport {
  const runtime = compileAccess(access);
  const findings: Finding[] = [];
  const timeZones = [...new Set(access.policies.flatMap(({ active, timezone }) => (active && timezone) || []))].sort();
  const heading = [
    '// Exported from Lightkeeper. Build each request as request.json shows.',
    ...(timeZones.length > 0 ? [`// Time zones for context._clocks: ${timeZones.join(', ')}`] : []),
  ];
  const statements = [
    heading.join('\n'),
    unmapped,
    ...roleStatements(access),
    ...policyStatements(access, findings),
    ...access.resourceRules.flatMap(ruleStatements),
  ];
  const roles = access.roles.map(({ name, inherits }) => ({
    uid: roleUid(name),
    attrs: {},
    parents: inherits.map(roleUid),
  }));
  const files = [
    { name: 'policies.cedar', content: `${statements.join('\n\n')}\n` },
    jsonFile('entities.json', [...roles, ...directoryEntities(access, runtime, findings)]),
    jsonFile('request.json', sampleRequest(access, runtime, timeZones)),
  ];
  return { files, findings: [...findings, mappingNote], timeZones };
}
