/** Reads the parameters that several plugins share. What is wrong is thrown, and so becomes an error box. */
import picomatch from 'picomatch/posix';
import { quoted } from '../../runtime/words';
import { resolvePage } from '../../wiki/links';
import { pageByTitle, type Page } from '../../wiki/pages';
import type { PluginCall, RenderContext } from '../document/renderers';

export function wholeNumber({ parameters }: PluginCall, name: string): number | undefined {
  const text = parameters.get(name);
  if (text === undefined) return undefined;
  if (!/^-?\d+(?:\.\d*)?$/.test(text.trim())) throw new Error(`${name} must be a number, not ${quoted(text)}.`);
  return parseInt(text);
}

export function isTrue(text: string | undefined): boolean {
  return /^(?:true|yes|on)$/i.test(text?.trim() ?? '');
}

export function required({ parameters }: PluginCall, name: string): string {
  const text = parameters.get(name);
  if (!text) throw new Error(`the parameter ${name}='...' is missing.`);
  return text;
}

export function findPage({ wiki }: RenderContext, name: string): Page | undefined {
  return resolvePage(wiki, name)?.page ?? pageByTitle(wiki, name);
}

/** `include` and `exclude`: names with `*` and `?`, divided by commas. */
export function nameFilter({ parameters }: PluginCall): (name: string) => boolean {
  const matcher = (key: string): ((name: string) => boolean) | undefined => {
    const globs = (parameters.get(key) ?? '').split(',').flatMap((glob) => glob.trim() || []);
    return globs.length === 0
      ? undefined
      : picomatch(globs, { bash: true, dot: true, nonegate: true, noextglob: true });
  };
  const [included, excluded] = [matcher('include'), matcher('exclude')];
  return (name) => included?.(name) !== false && excluded?.(name) !== true;
}
