import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';

/** Rewrites the imports of emitted declarations so that any project resolves them: no `@/`, and with an extension. */
export function writeDeclarations(folder) {
  for (const name of readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.d.ts'))) {
    const file = join(folder, name);
    const resolvable = (_, lead, quote, target) => {
      const path = target.startsWith('@/') ? `./${relative(dirname(file), join(folder, target.slice(2)))}` : target;
      return `${lead}${quote}${path.split(sep).join('/')}.js${quote}`;
    };
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(from |import\()(['"])((?:@|\.)\/[^'"]+)\2/g, resolvable));
  }
}
