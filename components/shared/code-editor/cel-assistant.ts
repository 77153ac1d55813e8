import {
  CLAIMS_PATH,
  type ContextName,
  contextNames,
  type ExpressionPlace,
  isAvailable,
} from '@/lib/policy/cel/context';
import { chainAssistant } from './chain-assistant';
import type { Assistant, Suggestion } from './types';

const CLAIMS = CLAIMS_PATH.join('.');

const fields = (descriptions: Record<string, string>): Suggestion[] =>
  Object.entries(descriptions).map(([name, description]) => ({ name, kind: 'field', description }));

const fieldsOf = new Map([
  ['auditInfo', fields({ subject_claims: 'Holds ClaimsMap.', correlation_id: "The request's correlation id." })],
  ['auditInfo.subject_claims', fields({ ClaimsMap: "The token's claims, by name." })],
  [
    CLAIMS,
    fields({
      uid: "The user's id. If the token has none, user_id or sub.",
      role: "The caller's roles, in a Light token.",
      grp: "The caller's groups, in a Light token.",
      pos: "The caller's positions, in a Light token.",
      att: "The caller's attributes, in a Light token.",
      sub: 'Whom the token is about.',
      sid: "The service's id, in a service's token.",
      client_id: "The client's id. If the token has none, cid.",
    }),
  ],
  [
    'permission',
    fields({
      roles: 'The roles that the endpoint grants.',
      groups: 'The groups that the endpoint grants.',
      positions: 'The positions that the endpoint grants.',
      attributes: 'The attributes that the endpoint asks for.',
      users: 'The users whom the endpoint grants.',
      row: "The endpoint's row filters.",
      col: "The endpoint's column filters.",
    }),
  ],
]);

const claimsShortcut: Suggestion = { name: 'claims', kind: 'variable', text: CLAIMS, description: CLAIMS };

const keywords = ['true', 'false', 'null', 'in'].map(
  (name): Suggestion => ({ name, kind: 'keyword', description: '' }),
);

const suggestionOf = ({ name, kind, description }: ContextName): Suggestion => ({
  name,
  kind: kind === 'variable' ? kind : 'function',
  description,
});

/** Completion and hover for the names that an expression may use in this phase and profile. */
export function celAssistant(place: ExpressionPlace): Assistant {
  const available = contextNames.filter((name) => isAvailable(name, place));
  const methods = available.filter(({ kind }) => kind === 'method').map(suggestionOf);
  const roots = available.filter(({ kind }) => kind !== 'method').map(suggestionOf);
  return chainAssistant([claimsShortcut, ...roots, ...keywords], (chain) => fieldsOf.get(chain) ?? methods);
}
