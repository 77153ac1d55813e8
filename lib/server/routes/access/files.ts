import { isUtf8 } from 'node:buffer';
import { exportAccess, importAccess } from '@/lib/contracts/access/document';
import { portalError } from '@/lib/contracts/errors';
import { limits } from '@/lib/policy/limits';
import { readBody } from '@/lib/server/http/body';
import { as, type Exchange, type Methods, parameters } from './exchange';

async function exportFile(exchange: Exchange) {
  const accepted = exchange.request.headers.accept ?? '';
  const usual = accepted.includes('json') && !accepted.includes('yaml') ? 'json' : 'yaml';
  const { format = usual, revision } = parameters(exchange, {
    format: (text) => text.replace(/^yml$/, 'yaml'),
    revision: as.json,
  });
  const { file } = await exchange.call(exportAccess, { format, revision });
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

async function importFile(exchange: Exchange) {
  const {
    publish,
    message = 'Import resource policy',
    preview,
    dryRun = preview,
    mode,
    digest,
  } = parameters(exchange, importParameters);
  const bytes = await readBody(exchange.request, limits.fileBytes);
  if (!isUtf8(bytes)) throw portalError('invalid', 'The body is not UTF-8.');
  const content = bytes.toString();
  // The content says which it is, since clients label a file with any type or none.
  const file = { name: /^\s*\{\s*"/.test(content) ? 'policies.json' : 'policies.yaml', content };
  const input = { file, mode, dryRun, digest, publish: publish ? { message } : undefined };
  const { published, ...result } = await exchange.call(importAccess, input);
  return { ...result, ...published };
}

export const fileRoutes: Record<string, Methods> = { export: { GET: exportFile }, import: { POST: importFile } };
