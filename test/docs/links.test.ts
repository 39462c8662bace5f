import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const manual = readdirSync(join(root, 'docs'), { recursive: true, encoding: 'utf8' })
  .filter((file) => file.endsWith('.md'))
  .map((file) => join('docs', file));

const withoutExamples = (file: string) => readFileSync(join(root, file), 'utf8').replace(/^```[^]*?^```/gm, '');

/** As GitHub and VS Code make them. */
const anchorsOf = (file: string) =>
  [...withoutExamples(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function linksOf(file: string) {
  const prose = withoutExamples(file).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].map(([, path, anchor]) => ({
    from: file,
    to: path ? join(dirname(file), path) : file,
    anchor,
  }));
}

test('every link in the README and the manual leads somewhere', () => {
  const links = ['README.md', ...manual].flatMap(linksOf);
  const leads = ({ to, anchor }) => existsSync(join(root, to)) && (!anchor || anchorsOf(to).includes(anchor));
  expect(links.filter((link) => !leads(link))).toEqual([]);
});

test('the README lists every page of the manual', () => {
  expect(linksOf('README.md').map(({ to }) => to)).toEqual(expect.arrayContaining(manual));
});
