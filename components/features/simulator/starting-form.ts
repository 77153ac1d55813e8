import { sampleText } from '@/lib/policy/api/sample';
import type { Shape } from '@/lib/policy/api/types';
import type { EndpointEntry, Holder, PolicyDocument, RowCondition } from '@/lib/policy/document/types';
import { holderClaims, withClaim } from '@/lib/policy/draft/holder-claims';
import { sameHolder } from '@/lib/policy/draft/holders';
import { claimReader } from '@/lib/policy/endpoint/claims';
import { sampleQuestion } from '@/lib/policy/endpoint/key';
import { tryParseJson } from '@/lib/policy/json/parse';
import { isRecord } from '@/lib/policy/json/values';
import type { Claims } from '@/lib/policy/question';
import { type AskedClaim, claimsOfFilters, claimsOfRules } from './asked-claims';
import { blankForm, type Form, type Pair } from './form';
import { formOfQuestion, jsonText } from './form-of-question';

/** The chosen endpoint, with the entry that decides it and what its specification says. */
export interface Subject {
  key: string;
  entry?: EndpointEntry;
  request?: Shape;
  response?: Shape;
  shapes: Shape[];
}

interface Start {
  form: Form;
  /** The claims that the picks give. */
  claims: Claims;
  asked: AskedClaim[];
}

/** The caller's own row conditions or, if they have none, somebody's, so that the sample has rows on both sides. */
function conditionsFor({ rows = [] }: EndpointEntry, holders: readonly Holder[]) {
  const filtered = rows.flatMap((row) => (row.conditions === 'all' ? [] : { ...row, conditions: row.conditions }));
  const own = filtered.filter((row) => holders.some((holder) => sameHolder(holder, row)));
  const conditionsOf = (entries: typeof filtered): RowCondition[] => entries.flatMap((row) => row.conditions);
  return { own: conditionsOf(own), shown: conditionsOf(own.length > 0 ? own : filtered.slice(0, 1)) };
}

/** The claims with each asked one that has a value: the one typed, or else the one suggested. It is text or a list. */
export function withAsked(claims: Claims, asked: readonly AskedClaim[], typed: readonly Pair[] = []): Claims {
  return asked.reduce((all, { name, suggested }) => {
    const value = typed.find((pair) => pair.name === name)?.value ?? suggested;
    const list = value.startsWith('[') ? tryParseJson(value) : undefined;
    return value === '' ? all : withClaim(all, name, list ?? value);
  }, claims);
}

function requestForm({ key, request, shapes }: Subject): Form {
  const question = sampleQuestion(key);
  const form = formOfQuestion(question) ?? blankForm;
  if (!request) return form;
  const data = tryParseJson(sampleText(request, shapes, { rows: 1 }));
  const envelope = 'request' in question ? question.request.body : undefined;
  return { ...form, body: jsonText(isRecord(envelope) ? { ...envelope, data } : data) };
}

/** What the form holds before anything is typed into it. */
export function startOf(subject: Subject | undefined, holders: readonly Holder[], document: PolicyDocument): Start {
  const claims = holderClaims(holders, document.config);
  if (!subject) return { form: blankForm, claims, asked: [] };

  const { entry, shapes } = subject;
  const { own = [], shown = [] } = entry ? conditionsFor(entry, holders) : {};
  const rowsAt = entry?.rowsAt;
  const shape = subject.response;
  const plain = tryParseJson(sampleText(shape, shapes, { rowsAt }));
  const unsettled = (all: AskedClaim[]) =>
    all.filter(
      ({ name }, at) => claimReader(name)(claims) === undefined && all.findIndex((other) => other.name === name) === at,
    );
  const asked = unsettled([
    ...claimsOfFilters(own, plain, rowsAt),
    ...(entry ? claimsOfRules(entry, document.rules) : []),
  ]);

  // The sample follows the suggested values, not the typed ones, so that changing a claim changes which rows are kept.
  const sampleClaims = withAsked(claims, unsettled(claimsOfFilters(shown, plain, rowsAt)));
  const worthSampling = shape || entry?.responseRules.length;
  const response = worthSampling ? sampleText(shape, shapes, { rowsAt, conditions: shown, claims: sampleClaims }) : '';
  return { form: { ...requestForm(subject), response }, claims, asked };
}
