import { celString } from '@/lib/policy/cel/syntax';
import { splitWords } from '@/lib/policy/document/lists';
import type { Action } from './actions';
import { stringList } from './cel-text';
import { CLAIMS, select, wordsOf } from './field-access';
import { notes } from './notes';
import { allOf, anyOf, type Logic, plain, type RowLogic } from './row-logic';

const SERVICE_ROW = 'allow-cc';
const ROLES_ROW = 'allow-role-jwt';

/**
 * FineGrainedAuthAction reads the rows' results by their ids. It passes if the service row held. Otherwise, if
 * the roles row held, the `roles` claim must have a granted role; if not, a row that held must be named after one.
 */
export function fineGrainedLogic({ roles, place }: Action, rows: RowLogic[], portalForm: boolean): Logic {
  const service = rows.find(({ row }) => row.id === SERVICE_ROW);
  const isService = service?.is(true) ?? plain('false');
  if (roles === undefined) {
    place.note(portalForm ? notes.fineGrainedUnused : notes.fineGrainedWithoutRoles);
    return portalForm ? plain('true') : isService;
  }
  place.note(notes.fineGrained);
  const granted = roles.startsWith('$') ? wordsOf(select('permission', roles.slice(1))) : stringList(splitWords(roles));
  const hasRoles = rows.find(({ row }) => row.id === ROLES_ROW);
  const byClaim = plain(`${CLAIMS}.roles.split(" ").exists(role, role != "" && role in ${granted})`);
  const byRow = rows.flatMap(({ row: { id }, is }) =>
    id && id !== SERVICE_ROW && id !== ROLES_ROW ? [allOf([plain(`${celString(id)} in ${granted}`), is(true)])] : [],
  );
  if (!hasRoles) return anyOf([isService, ...byRow]);
  return anyOf([isService, allOf([hasRoles.is(true), byClaim]), allOf([hasRoles.is(false), anyOf(byRow)])]);
}
