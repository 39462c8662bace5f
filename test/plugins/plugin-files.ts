import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const extension = (point: string, name: string, more = {}) => ({
  point,
  id: name.toLowerCase(),
  name,
  description: `The ${name}.`,
  version: '1',
  priority: 5,
  module: `./${name}.js`,
  ...more,
});

/** The files of a plugin in the folder `id`. */
export function plugin(id: string, manifest: object, modules: Record<string, string> = {}) {
  return {
    [`${id}/package.json`]: JSON.stringify({ version: '1.2.0', knowci: { id, ...manifest } }),
    ...Object.fromEntries(Object.entries(modules).map(([file, text]) => [`${id}/${file}`, text])),
  };
}

/** A plugin with one test, which has the plugin's name with a capital. */
export function testPlugin(id: string, code: string, manifest = {}) {
  const name = id[0].toUpperCase() + id.slice(1);
  return plugin(id, { extensions: [extension('knowci/test', name)], ...manifest }, { [`${name}.js`]: code });
}

export const listing = (...plugins: string[]) => ({ 'knowci.json': JSON.stringify({ plugins }), 'Main.txt': 'Text' });

const samplesIn = (doc: string) =>
  [...readFileSync(join(import.meta.dirname, '../../docs', doc), 'utf8').matchAll(/^```\w*\n(.*?)^```/gms)].map(
    ([, text]) => text,
  );

/** The first plugin and the first script of the manual, copied from it. */
export function wikiFromManual(mainPage: string) {
  const [manifest, code, settings] = samplesIn('plugins.md');
  const [script] = samplesIn('scripts.md');
  return {
    'style/package.json': manifest,
    'style/avoid.ts': code,
    'knowci.json': settings,
    'Style.txt': script.replace('ignore: Glossary', '$&\n@test: Style:Avoid Main obviously'),
    'Main.txt': mainPage,
  };
}
