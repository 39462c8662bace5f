// Collects the licences of the packages whose code ends up in dist/.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ScriptError } from './programs.js';
import { readManifest } from './project.js';

/** Some packages keep their licence in their code. @param {string} file */
function copyrightComment(file) {
  const code = statSync(file, { throwIfNoEntry: false })?.isFile() ? readFileSync(file, 'utf8') : '';
  return /\/\*[\s*]*Copyright[^]*?\*\//.exec(code)?.[0];
}

/** @param {string} folder */
function noticeOf(folder) {
  const { name, version, main, licenses, license = licenses?.[0]?.type } = readManifest(folder);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|third.?party.?notices)/i.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').replaceAll('\r\n', '\n').trim());
  if (!license && texts.length === 0) throw new ScriptError(`${name} ${version} is bundled, but names no licence.`);
  const body =
    texts.join('\n\n') ||
    copyrightComment(join(folder, main ?? 'index.js')) ||
    'The package names this licence and includes no text for it.';
  return `${name} ${version}${license ? ` (${license})` : ''}\n\n${body}`;
}

/**
 * @param {string} base The folder that the metafiles' paths are relative to.
 * @param {import('esbuild').Metafile[]} metafiles
 * @param {string[]} copied Files that ship as they are.
 */
export function thirdPartyNotices(base, metafiles, copied = []) {
  const folders = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.entries(output.inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .map(([file]) => file)
    .concat(copied)
    .flatMap((file) => /^(?:.*\/)?node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = new Set([...new Set(folders)].map((folder) => noticeOf(resolve(base, folder))).sort());
  return `${['KnowCI includes the following software.', ...notices].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}
