import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const root = new URL('../', import.meta.url);
const manual = readdirSync(new URL('docs/', root)).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...manual.map((name) => `docs/${name}`)].map((path) => [path, new URL(path, root)]);

const proseOf = (url) => readFileSync(url, 'utf8').replace(/^ *```[\s\S]*?^ *```/gm, '');

const linksIn = (url) =>
  Array.from(
    proseOf(url)
      .replace(/`[^`\n]*`/g, '')
      .matchAll(/\]\(([^)\s]+)/g),
    ([, target]) => new URL(target, url),
  ).filter(({ protocol }) => protocol === 'file:');

/** The anchor that GitHub gives each heading. */
const anchorsIn = (url) =>
  Array.from(proseOf(url).matchAll(/^#+ (.*)/gm), ([, heading]) =>
    `#${heading.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-')}`.toLowerCase(),
  );

const resolves = (link) => existsSync(link) && (!link.hash || anchorsIn(link).includes(decodeURIComponent(link.hash)));

test.each(pages)('every relative link and anchor in %s resolves', (_, url) => {
  const broken = linksIn(url).filter((link) => !resolves(link));
  expect(broken.map(({ href }) => href.replace(root.href, ''))).toEqual([]);
});

test('the README links to every page of the manual', () => {
  const linked = linksIn(new URL('README.md', root)).map(({ pathname }) => pathname.split('/').at(-1));
  expect(manual.filter((name) => !linked.includes(name))).toEqual([]);
});
