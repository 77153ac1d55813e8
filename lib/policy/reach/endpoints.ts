import { isGrantDimension, splitAttribute } from '@/lib/policy/document/spelling';
import type { EndpointEntry, PolicyDocument } from '@/lib/policy/document/types';
import { holderClaims } from '@/lib/policy/draft/holder-claims';
import { grantedHolders } from '@/lib/policy/draft/holders';
import { noParents, type Parents } from '@/lib/policy/draft/lineage';
import { authorize } from '@/lib/policy/endpoint/authorize';
import { type Call, httpCall, toolCall } from '@/lib/policy/endpoint/call';
import { admit, createEngine, type Engine } from '@/lib/policy/endpoint/engine';
import { parseKey, sampleQuestion } from '@/lib/policy/endpoint/key';
import type { Route } from '@/lib/policy/endpoint/route';
import { runRule } from '@/lib/policy/endpoint/rule';
import { memoised } from '@/lib/policy/memoised';
import type { Claims } from '@/lib/policy/question';
import { openRules } from './open-rules';
import { EVERY_COLUMN, EVERY_ROW, responseReach } from './response';
import { describeWay, waysIn } from './through';
import { type Answer, type Asker, answerOf, answers, type Holding, noReach, type Reach } from './types';

export interface ReachSource {
  document: PolicyDocument;
  /** The entries before roles inherited anything, and from whom they do. They only put an answer into words. */
  written?: readonly EndpointEntry[];
  parents?: Parents;
}

/** A call to the key itself. Its parameters stay `{}`, which no other key or prefix can match. */
function callTo(key: string) {
  const question = sampleQuestion(key);
  const call = 'tool' in question ? toolCall(question.tool) : httpCall(question.request);
  return 'problem' in call ? call : { ...call, path: parseKey(key)?.path ?? call.path };
}

/** A prefix such as `/books/public`, which exempts some of the requests of `/books/{id}`. */
function partlySkipped({ config, skipOf, router }: Engine, { path, method, route }: Call) {
  if (!path.includes('{}')) return undefined;
  return config.skipPathPrefixes.find((prefix) => {
    const given = prefix.replace(/@\w*$/, '').split('/');
    const filled = path.split('/').map((segment, at) => (segment.includes('{}') && given[at]) || segment);
    return skipOf(filled.join('/'), method) === prefix && router.match(filled.join('/'), method)?.key === route?.key;
  });
}

/** Asks the runtime what a caller gets from each key, once with every open condition at its best and once at its worst. */
export function endpointReach({ document, written = document.endpoints, parents = noParents }: ReachSource) {
  const engine = createEngine(document);
  const open = openRules(document);
  const [enforced, own] = [document.endpoints, written].map((list) => new Map(list.map((e) => [e.key, e])));

  const claimsFor = (holds: readonly Holding[], email?: string): Claims => ({
    ...(email && { email }),
    ...holderClaims(holds, document.config),
  });
  const tokenOf = memoised(({ holds, email }: Asker) => claimsFor(holds, email));
  const alone = memoised((holding: Holding) => claimsFor([holding]));

  function at(key: string) {
    const call = admit(engine, callTo(key));
    if ('allowed' in call) {
      const { allowed, reason: note } = call;
      const through = [call.code === 'skipped' ? 'a skip prefix' : 'access control being off'];
      const reach: Reach = allowed
        ? { answer: 'yes', through, rows: EVERY_ROW, columns: EVERY_COLUMN, note }
        : noReach(note);
      return { entry: undefined, of: (_asker: Asker, _column?: string) => reach };
    }

    const { route } = call;
    const entry = route && enforced?.get(route.key);
    const rules = route?.requestRules ?? [];
    const hasCel = rules.some((rule) => open(rule).best !== rule);
    const byMembership = route?.visibility.filter(({ dimension }) => isGrantDimension(dimension)) ?? [];
    const isOpen = hasCel || byMembership.length < (route?.visibility.length ?? 0);
    const routeAt = (side: 'best' | 'worst', visibility = route?.visibility ?? []): Route | undefined =>
      route && isOpen ? { ...route, visibility, requestRules: rules.map((rule) => open(rule)[side]) } : route;
    const [best, worst] = [routeAt('best', byMembership), routeAt('worst')];
    const callWith = (claims: Claims, on = route): Call => ({ ...call, claims, route: on });
    const decide = (claims: Claims, on: Route | undefined) => authorize(engine, callWith(claims, on));
    const gets = (answer: Answer, claims: Claims) => decide(claims, answer === 'yes' ? worst : best).allowed;
    const answerFor = (claims: Claims) => {
      const possibly = gets('depends', claims);
      return answerOf(possibly && (!isOpen || gets('yes', claims)), possibly);
    };
    const skip = partlySkipped(engine, call);
    const skipNote =
      skip === undefined ? [] : [`The skip prefix ${skip} opens some of its requests to anyone, unfiltered.`];
    const byKey = route && route.key !== key ? [`the key ${route.key}`] : [];
    const named = new Set(
      entry
        ? [...grantedHolders(entry).map(({ name }) => name), ...(entry.visibility ?? []).flatMap(({ names }) => names)]
        : [],
    );

    function through({ holds, email }: Asker, answer: Answer): string[] {
      if (rules.length === 0) return ['defaultDeny being off'];
      if (gets(answer, {})) return ['a rule that needs no grant'];
      const candidates = holds.filter(({ name }) => hasCel || named.has(name) || named.has(splitAttribute(name)[0]));
      const isEnough = ([first, ...rest]: readonly Holding[]) =>
        gets(answer, {
          ...(email && { email }),
          ...(first && (rest.length > 0 ? claimsFor([first, ...rest]) : alone(first))),
        });
      if (isEnough([])) return ['a rule about their email'];
      return waysIn(candidates, isEnough).map((way) => describeWay(way, own?.get(route?.key ?? ''), parents));
    }

    function doubtsAbout(claims: Claims): string[] {
      if (!route) return [];
      const passes = (rule: Route['requestRules'][number]) => runRule(rule, route, callWith(claims)) === undefined;
      const unsettled = rules.filter((rule) => passes(open(rule).best) && !passes(open(rule).worst));
      return unsettled.length > 0
        ? unsettled.map(({ label }) => `${label} reads the request or other claims.`)
        : ['The tool is visible only to tokens with certain claims.'];
    }

    /** With a column, the answer is whether they see it. */
    function of(asker: Asker, column?: string): Reach {
      const claims = tokenOf(asker);
      const answer = answerFor(claims);
      const refused = (note: string): Reach =>
        skip === undefined
          ? noReach(note)
          : {
              answer: 'depends',
              through: ['a skip prefix'],
              rows: EVERY_ROW,
              columns: EVERY_COLUMN,
              note: skipNote.join(''),
            };
      if (answer === 'no') return refused(decide(claims, best).reason);

      const filters =
        route?.responseRules.length && entry && responseReach({ engine, call: callWith(claims), route, entry, open });
      const { rows = EVERY_ROW, columns = EVERY_COLUMN, doubts = [] } = filters || {};
      const seen = filters && column !== undefined ? filters.sees(column) : undefined;
      if (seen?.answer === 'no') return refused(seen.note);
      const notes = [
        ...(answer === 'depends' ? doubtsAbout(claims) : []),
        ...(seen ? [seen.note] : doubts),
        ...skipNote,
      ];
      return {
        answer: answers.findLast((each) => each === answer || each === seen?.answer) ?? answer,
        through: [...through(asker, answer), ...byKey],
        rows,
        columns,
        note: notes.filter(Boolean).join(' '),
      };
    }

    return { entry, of };
  }

  return at;
}
