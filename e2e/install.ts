import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const checkout = fileURLToPath(new URL('..', import.meta.url));

/** Unpacks a tarball as npm would. Only the dependencies that it declares are in reach, linked to spare a download. */
function install(tarball, project, name) {
  const folder = join(project, 'node_modules', name);
  mkdirSync(folder, { recursive: true });
  execFileSync('tar', ['-xzf', tarball, '-C', folder, '--strip-components=1']);
  const { dependencies } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  for (const dependency of Object.keys(dependencies)) {
    const link = join(project, 'node_modules', dependency);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(checkout, 'node_modules', dependency), link, 'junction');
  }
}

/** Every journey runs on the packed product, outside the checkout, so a file that the package lacks fails them. */
export default function installPackages() {
  const projects = mkdtempSync(join(tmpdir(), 'lightkeeper-installed-'));
  const printed = execFileSync(process.execPath, [join(checkout, 'scripts/pack.mjs'), projects], { encoding: 'utf8' });
  const [whole, small] = printed.trim().split('\n');
  install(whole, join(projects, 'portal'), 'lightkeeper');
  install(small, join(projects, 'service'), 'lightkeeper-enforce');
  process.env.E2E_PROJECTS = projects;
  return () => rmSync(projects, { recursive: true, force: true });
}
