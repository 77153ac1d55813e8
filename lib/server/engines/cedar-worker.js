// Runs Cedar in a process of its own. Deep nesting corrupts its memory for good, and a fault in WebAssembly can abort a
// whole process, threads and all. Any exception ends this one, and the portal starts another.
import { setFlagsFromString } from 'node:v8';

// Without this, Node 20 can abort when it optimises a hot call into Cedar.
setFlagsFromString('--no-turbo-inline-js-wasm-calls');
const cedar = await import('@cedar-policy/cedar-wasm/nodejs');

const KEPT_SETS = 1000;
const words = { allow: 'permit', deny: 'forbid' };

/** Cedar counts bytes. */
function spanOf(text, { sourceLocations: [at] = [] }) {
  const offset = (bytes) => Buffer.from(text).subarray(0, bytes).toString().length;
  return at ? { start: offset(at.start), end: offset(at.end) } : { start: 0, end: 0 };
}

const sentence = (text) => `${text[0].toUpperCase()}${text.slice(1, 300).replace(/[.?]$/, '')}.`;

function syntaxProblem(text, error) {
  const hint = error.help ?? error.sourceLocations?.[0]?.label;
  return {
    message: sentence(error.message.replace(/^failed to parse policies from string: /, '')),
    advice: hint ? sentence(hint) : 'Write whole statements, each ending in a semicolon.',
    ...spanOf(text, error),
  };
}

function problemsOf({ text, effect }) {
  const parsed = cedar.checkParsePolicySet({ staticPolicies: text });
  if (parsed.type === 'failure') return parsed.errors.slice(0, 10).map((error) => syntaxProblem(text, error));
  const { policies } = cedar.policySetTextToParts(text);
  const word = words[effect];
  if (policies.length === 0) {
    const advice = `Start with ${word} (principal, action, resource).`;
    return [{ message: 'The Cedar text holds no statement.', advice, start: 0, end: 0 }];
  }
  const stray = policies.find((policy) => cedar.policyToJson(policy).json.effect !== word);
  if (!stray) return [];
  const start = Math.max(0, text.indexOf(stray));
  const message = effect === 'allow' ? 'An allow policy cannot hold a forbid.' : 'A deny policy cannot hold a permit.';
  const advice = `Write ${word}, or move this statement to a policy with the other effect.`;
  return [{ message, advice, start, end: start + stray.length }];
}

/** By effect and text, the name under which Cedar keeps it parsed. Cedar cannot forget one, so names are reused. */
const sets = new Map();

function setOf(policy) {
  const key = `${policy.effect} ${policy.text}`;
  if (sets.has(key)) return sets.get(key);
  if (problemsOf(policy).length > 0) return undefined;
  if (sets.size === KEPT_SETS) sets.clear();
  const name = String(sets.size);
  cedar.preparsePolicySet(name, { staticPolicies: policy.text });
  sets.set(key, name);
  return name;
}

/** Whether a statement matches, or why that is not known. Cedar's own errors quote the check, so they stay here. */
function answerTo({ request, ...policy }) {
  const preparsedPolicySetId = setOf(policy);
  if (preparsedPolicySetId === undefined) return 'its Cedar text has errors';
  const answer = cedar.statefulIsAuthorized({ ...request, preparsedPolicySetId });
  if (answer.type === 'failure') return 'Cedar cannot read this check';
  const { reason, errors } = answer.response.diagnostics;
  if (reason.length > 0 || errors.length === 0) return reason.length > 0;
  const { error } = errors[0];
  const { start, end } = spanOf(policy.text, error);
  const place = policy.text.slice(start, end).replace(/\s+/g, ' ').slice(0, 100) || 'its Cedar text';
  return /does not have the attribute/.test(error.message)
    ? `Cedar met a missing property in ${place}`
    : `Cedar met a value that it cannot use in ${place}`;
}

// The first call compiles most of Cedar, which must not count against a policy's time.
const uid = { type: 'User', id: '' };
answerTo({
  ...{ effect: 'allow', text: 'permit (principal, action, resource) when { context.a like "*" };' },
  request: { principal: uid, action: { type: 'Action', id: '' }, resource: uid, context: { a: '' }, entities: [] },
});

process.on('message', (job) => process.send(job.request ? answerTo(job) : problemsOf(job)));
process.send('ready');
