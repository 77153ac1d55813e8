// Writes two tarballs into the folder named, or the project's: the whole product, and the part that only enforces.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { bundleLibrary } from './bundle.mjs';
import { root } from './stamps.mjs';

const destination = resolve(process.argv[2] ?? root);
const whole = JSON.parse(readFileSync(`${root}package.json`, 'utf8'));

function pack(folder) {
  const printed = execFileSync('npm', ['pack', '--silent', '--pack-destination', destination], { cwd: folder });
  console.log(join(destination, printed.toString().trim()));
}

/** The packages that the bundles really import, so that the list cannot fall behind the code. */
function dependenciesOf({ outputs }) {
  const names = Object.values(outputs)
    .flatMap(({ imports }) => imports.filter(({ external, path }) => external && !isBuiltin(path)))
    .map(({ path }) => /^(?:@[^/]+\/)?[^/]+/.exec(path)[0]);
  return Object.fromEntries([...new Set(names)].sort().map((name) => [name, whole.dependencies[name]]));
}

async function packEnforce(folder) {
  const { metafile } = await bundleLibrary(join(folder, 'dist'));
  cpSync(`${root}dist/types`, join(folder, 'dist/types'), { recursive: true });
  const manual = readFileSync(`${root}docs/middleware.md`, 'utf8');
  writeFileSync(join(folder, 'README.md'), manual.replaceAll(`${whole.name}/enforce`, `${whole.name}-enforce`));
  const manifest = {
    name: `${whole.name}-enforce`,
    version: whole.version,
    description: "Lightkeeper's middleware and policy runtime, without the portal.",
    type: whole.type,
    engines: whole.engines,
    exports: { '.': whole.exports['./enforce'], ...whole.exports },
    dependencies: dependenciesOf(metafile),
  };
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  pack(folder);
}

mkdirSync(destination, { recursive: true });
pack(root);
const staging = mkdtempSync(join(tmpdir(), 'lightkeeper-enforce-'));
await packEnforce(staging).finally(() => rmSync(staging, { recursive: true }));
