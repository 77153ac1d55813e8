import { exportAccess, importAccess } from '@/lib/contracts/access/document';
import { portalError } from '@/lib/contracts/errors';
import { decodeText } from '@/lib/policy/formats/decode';
import { limits } from '@/lib/policy/limits';
import { refuseErrors } from '@/lib/server/handlers/refusals';
import { readBody } from '@/lib/server/http/body';
import { as, type Exchange, type Methods, parameters } from './exchange';

async function exportFile(exchange: Exchange) {
  const accepted = exchange.request.headers.accept ?? '';
  const usual = accepted.includes('json') && !accepted.includes('yaml') ? 'json' : 'yaml';
  const {
    format = usual,
    revision,
    tests,
  } = parameters(exchange, {
    format: (text) => text.replace(/^yml$/, 'yaml'),
    revision: as.json,
    tests: as.flag,
  });
  const exported = await exchange.call(exportAccess, { format, revision });
  const file = tests ? exported.tests : exported.file;
  if (!file) throw portalError('notFound', 'Resource policy has no saved tests.');
  exchange.response
    .writeHead(200, {
      'content-type': `application/${format}; charset=utf-8`,
      'content-disposition': `attachment; filename="${file.name}"`,
      'cache-control': 'no-store',
    })
    .end(file.content);
}

const importParameters = {
  ...{ publish: as.flag, message: as.text, dryRun: as.flag, preview: as.flag },
  ...{ mode: as.text, digest: as.text, format: as.text },
};

/** The content says what it is, since clients label a file with any type or none. The name is for findings. */
function fileIn(bytes: Buffer) {
  const decoded = decodeText(bytes, 'The body');
  if ('finding' in decoded) refuseErrors([decoded.finding]);
  const content = 'content' in decoded ? decoded.content : '';
  const isList = /^(?:-\s|\[)/.test(/^(?!---)[^#\s].?/m.exec(content)?.[0] ?? '');
  const isJson = /^\s*(?:\[\s*)?\{\s*"/.test(content);
  return { name: `policies.${isList ? 'tests.' : ''}${isJson ? 'json' : 'yaml'}`, content };
}

async function importFile(exchange: Exchange) {
  const {
    publish,
    message = 'Import resource policy',
    preview,
    dryRun = preview,
    mode,
    digest,
  } = parameters(exchange, importParameters);
  const file = fileIn(await readBody(exchange.request, limits.fileBytes));
  const input = { file, mode, dryRun, digest, publish: publish ? { message } : undefined };
  const { published, ...result } = await exchange.call(importAccess, input);
  return { ...result, ...published };
}

export const fileRoutes: Record<string, Methods> = { export: { GET: exportFile }, import: { POST: importFile } };
