// A plain model of the Light-Fabric gateway. It shares no code with the runtime or the exporter, which it is used to check.
import { stringify, tryParse } from './light-fabric/json';
import { callOf } from './light-fabric/keys';
import { load } from './light-fabric/load';
import { callTool, listTools } from './light-fabric/mcp';
import { authorize, filter, hasFilters } from './light-fabric/rules';

function answerHttp(gateway, { request, response }) {
  const target = callOf(request);
  const call = { ...request, ...target };
  if (gateway.enabled && !(target && authorize(gateway, call))) return { allowed: false };
  if (!response) return { allowed: true };

  const { status, ...content } = response;
  const text = response.bodyText ?? JSON.stringify(response.body) ?? '';
  if (text === '' || !hasFilters(gateway, call)) return { allowed: true, ...content };
  const filtered = filter(gateway, call, status, tryParse(text));
  if (!filtered) return { allowed: true, filterError: true };
  const bodyText = stringify(filtered.body);
  return 'bodyText' in response ? { allowed: true, bodyText } : { allowed: true, body: JSON.parse(bodyText) };
}

/** From the parsed `config` and `rules`, a function that answers questions as the gateway would. */
export function lightFabric(source) {
  let gateway;
  try {
    gateway = load(source);
  } catch {
    return () => ({ loadError: true });
  }
  return (question) => {
    if (question.tools) return listTools(gateway, question);
    return question.tool ? callTool(gateway, question) : answerHttp(gateway, question);
  };
}
