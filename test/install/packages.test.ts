/** Each way of getting KnowCI does the main job, far from this checkout and its node_modules. */
import { execFile } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { strFromU8, unzipSync } from 'fflate';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assets } from '../../scripts/support/assets.js';
import { npm } from '../../scripts/support/programs.js';
import { root } from '../../scripts/support/project.js';
import { packExtension } from '../../scripts/support/vsix.js';
import { git } from '../support/git';
import { writeFiles } from '../support/temp-folder';

const outside = realpathSync(mkdtempSync(join(tmpdir(), 'knowci ö ')));
afterAll(() => rmSync(outside, { recursive: true, force: true }));

const execute = promisify(execFile);
const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) =>
      join(entry.parentPath, entry.name)
        .slice(folder.length + 1)
        .replaceAll(sep, '/'),
    );

function unpackVsix(project: string) {
  const entries = Object.entries(unzipSync(readFileSync(packExtension(outside))));
  writeFiles(project, Object.fromEntries(entries));
  return join(project, 'extension');
}

function install(project: string, source: string) {
  writeFiles(project, { 'package.json': '{ "private": true }' });
  npm(['install', '--prefer-offline', '--no-audit', '--no-fund', source], { cwd: project, stdio: 'pipe' });
  expect(npm(['exec', '--no', '--', 'knowci', '--version'], { cwd: project, stdio: 'pipe' })).toMatch(/^\d+\.\d+/);
  return join(project, 'node_modules', 'knowci');
}

function tarball() {
  const flags = ['--json', '--ignore-scripts', '--foreground-scripts=false', '--pack-destination', outside];
  return join(outside, JSON.parse(npm(['pack', ...flags], { stdio: 'pipe' }))[0].filename);
}

/** A repository of the files as they are now, committed or not. */
function gitUrl() {
  const repository = join(outside, 'knowci.git');
  git(outside, 'init', '-q', '--bare', repository);
  const inIt = ['--git-dir', repository, '--work-tree', root];
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.org', '-c', 'commit.gpgSign=false'];
  git(root, ...inIt, 'add', '-A');
  git(root, ...inIt, ...author, 'commit', '-q', '--no-verify', '-m', 'All');
  return `git+${pathToFileURL(repository).href}`;
}

const reviewPage = `%%Review
Count the pots.
@due: 2020-01-01
%

%%CIDashboard
@name: Reviews
@trigger: onDemand
@test: Review:Overdue .* 2021-01-01
%
`;

describe.each([
  ['vsix', unpackVsix],
  ['tarball', (project: string) => install(project, tarball())],
  ['git', (project: string) => install(project, gitUrl())],
])('%s', (way, obtain) => {
  const project = join(outside, way);
  const wiki = join(project, 'wiki');
  let home: string;

  async function knowci(...words: string[]) {
    const options = { cwd: wiki, encoding: 'buffer', env: { ...process.env, NODE_PATH: undefined } } as const;
    const {
      code = 0,
      stdout,
      stderr,
    } = await execute(process.execPath, [join(home, 'dist/cli.js'), ...words], options).catch((failure) => failure);
    expect(code, `knowci ${words.join(' ')}: ${stderr}`).toBeLessThan(2);
    return { status: code, bytes: stdout, text: String(stdout) };
  }

  beforeAll(() => {
    home = obtain(project);
  });

  test('holds the licences, and nothing needless', () => {
    const files = filesIn(home);
    const needless = /\.(map|cache|vsix|tgz)$|(^|\/)(\.knowci|node_modules)\/|^(client|scripts|server|test)\//;
    expect(files.filter((file) => needless.test(file))).toEqual([]);
    expect(files).toEqual(expect.arrayContaining(['dist/extension.cjs', 'dist/webview/dashboard.js']));
    expect(files.filter((file) => file.startsWith('LICENSE'))).toHaveLength(1);
    const notices = readFileSync(join(home, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    for (const part of ['Graphviz', 'resvg', 'oxigraph', 'QuickJS', 'Babel', '@fontsource/arimo', '@vscode/codicons'])
      expect(notices).toContain(part);
    for (const licence of ['Eclipse Public License', 'Mozilla Public License', 'SIL OPEN FONT LICENSE'])
      expect(notices).toContain(licence);
  });

  // Without Oxigraph queries are only slower, and without a font a PNG only lacks letters, so no run would tell.
  test('holds each WASM file and font', () => {
    const differs = (file: string) =>
      !readFileSync(join(home, 'dist', basename(file))).equals(readFileSync(join(root, file)));
    expect(assets.filter(differs)).toEqual([]);
  });

  test('builds the example wiki, with queries, a script and a TypeScript plugin', async () => {
    cpSync(join(home, 'examples/wiki'), wiki, { recursive: true });
    cpSync(join(home, 'examples/plugin'), join(project, 'plugin'), { recursive: true });
    writeFiles(wiki, { 'knowci.json': '{ "plugins": ["../plugin"] }', 'Pots.txt': reviewPage });
    const { status, text } = await knowci('build', '--allow-plugins', '--format', 'json');
    const tests = JSON.parse(text).builds.flatMap((build) => build.tests);
    const named = (name: string) => tests.find((one) => one.name === name);
    expect(named('SparqlResultTable').status).toBe('success');
    expect(named('ShortHeadings').status).toBe('success');
    expect(
      tests.filter((one) => ['failure', 'error', 'aborted'].includes(one.status) && one.mode === 'normal'),
    ).toMatchObject([
      { name: 'Review:Overdue', findings: [{ message: 'This review was due on 2020-01-01: Count the pots.' }] },
    ]);
    expect(status).toBe(1);
  });

  test('draws graphs and writes Word files', async () => {
    const [svg, png, word] = await Promise.all([
      knowci('graph', 'Plant graphs', '--format', 'svg'),
      knowci('graph', 'Plant graphs', '--format', 'png'),
      knowci('render', 'Pump care', '--format', 'docx'),
    ]);
    expect([svg.status, png.status, word.status]).toEqual([0, 0, 0]);
    expect(svg.text).toMatch(/<svg[^]*<text/);
    expect(png.bytes.toString('latin1', 1, 4)).toBe('PNG');
    expect(strFromU8(unzipSync(word.bytes)['word/document.xml'])).toContain('Pump care');
  });

  test('reads each kind of RDF file, and serves an editor', async () => {
    const triple = (object: string) => ({ '@id': 'urn:x:s', 'urn:x:p': object });
    const other = join(project, 'imports');
    writeFiles(other, {
      'Main.txt': '%%Ontology\n@uses: all\n@import: Main/a.jsonld\n@import: Main/b.rdf\n%\n',
      'Main-att/a.jsonld': JSON.stringify(triple('from JSON-LD')),
      'Main-att/b.rdf': `<r:RDF xmlns:r="http://www.w3.org/1999/02/22-rdf-syntax-ns#" xmlns:x="urn:x:"><r:Description r:about="urn:x:s"><x:p>from XML</x:p></r:Description></r:RDF>`,
    });
    const { text } = await knowci('export', '--wiki', other, '--format', 'ntriples');
    expect(text).toContain('from JSON-LD');
    expect(text).toContain('from XML');

    const server = execute(process.execPath, [join(home, 'dist/cli.js'), 'lsp', '--stdio'], { cwd: wiki });
    const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params: { capabilities: {} } });
    server.child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
    server.child.stdout.once('data', () => server.child.stdin.end());
    expect((await server.catch((ended) => ended)).stdout).toContain('"capabilities"');
  });

  test.runIf(way !== 'vsix')('gives a plugin its types', async () => {
    writeFiles(project, {
      'plugin/wrong.ts': "import type { Test } from 'knowci';\nexport const wrong: Test = ({ nothing }) => nothing;\n",
    });
    const files = filesIn(join(project, 'plugin')).flatMap((file) => (file.endsWith('.ts') ? `plugin/${file}` : []));
    const tsc = [
      join(root, 'node_modules/typescript/bin/tsc'),
      '--noEmit',
      '--strict',
      '--module',
      'nodenext',
      '--lib',
      'es2023',
    ];
    const { stdout } = await execute(process.execPath, [...tsc, ...files], { cwd: project }).catch((failed) => failed);
    expect(stdout.trim().split('\n')).toEqual([expect.stringMatching(/^plugin\/wrong\.ts.*'nothing' does not exist/)]);
  });
});
