import type { Policy } from './endpoint/policy';
import { parseJson } from './json/parse';
import { stringifyJson } from './json/stringify';
import type { HttpQuestion, Outcome, Question, ToolListQuestion, ToolQuestion } from './question';
import type { CheckOptions, CheckQuestion } from './resource/check';
import { parseMoment } from './resource/clock';

export { questionProblem } from './question-problem';

interface AskOptions extends CheckOptions {
  trace?: boolean;
}

function askHttp(policy: Policy, { request, response }: HttpQuestion, traced: boolean): Outcome {
  const asValue = response?.bodyText === undefined && response?.body !== undefined;
  const sent = response && {
    status: response.status,
    bodyText: asValue ? stringifyJson(response.body) : (response.bodyText ?? ''),
  };
  let outcome: Outcome = traced ? policy.explainRequest(request, sent) : policy.authorizeRequest(request);
  if (!traced && outcome.allowed && sent) outcome = { ...outcome, ...policy.filterResponse(request, sent) };
  const { bodyText, ...rest } = outcome;
  if (!asValue || bodyText === undefined) return outcome;
  return { ...rest, body: bodyText === sent?.bodyText ? response.body : parseJson(bodyText) };
}

function askTool(policy: Policy, { tool, result }: ToolQuestion, traced: boolean): Outcome {
  let outcome: Outcome = traced ? policy.explainTool(tool, result) : policy.authorizeTool(tool);
  if (!traced && outcome.allowed && result !== undefined)
    outcome = { ...outcome, ...policy.filterMcpResponse(tool, result) };
  const { result: _errorResult, ...failure } = outcome;
  return outcome.filterError ? failure : outcome;
}

function askList(policy: Policy, { tools, claims, headers }: ToolListQuestion, traced: boolean): Outcome {
  const caller = { claims, headers };
  const { tools: shown, ...rest } = traced
    ? policy.explainToolList(tools, caller)
    : { tools: policy.listTools(tools, caller) };
  return { visible: shown.map(({ name }) => name), ...rest };
}

/** A question is about a moment of the asker's choosing, so here alone `context.time` sets the clock. */
function askCheck(policy: Policy, { check }: CheckQuestion, { trace, ...options }: AskOptions): Outcome {
  const at = parseMoment(check.context?.time) ?? options.at;
  return (trace ? policy.explainAccess : policy.checkAccess)(check, { ...options, at });
}

/** Answers any kind of question. One that came from outside must first pass `questionProblem`. */
export function ask(policy: Policy, question: Question, options: AskOptions = {}): Outcome {
  if ('check' in question) return askCheck(policy, question, options);
  const { trace = false } = options;
  if ('request' in question) return askHttp(policy, question, trace);
  return 'tool' in question ? askTool(policy, question, trace) : askList(policy, question, trace);
}
