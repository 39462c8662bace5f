/** Page names, file names, and the ways a link's text becomes a name. */
import { decode } from './encoding';

const WINDOWS_DEVICE = /^(?:con|prn|nul|aux|com[1-9]|lpt[1-9])$/i;

/** The name that a file stem stands for, whether a server encoded it or a person typed it. */
export function decodeName(stem: string): string {
  const bare = stem.startsWith('$$$') && WINDOWS_DEVICE.test(stem.slice(3)) ? stem.slice(3) : stem;
  // An encoded name has no blanks, and none at its ends or in a row, so there a plus is a plus: `C++`, `A + B`.
  const spaced = / |^\+|\+\+|\+$/.test(bare) ? bare : bare.replaceAll('+', ' ');
  if (!spaced.includes('%')) return spaced.normalize();
  const bytes = spaced.split(/%([\da-fA-F]{2})/).map((part, index) => Buffer.from(part, index % 2 ? 'hex' : 'utf8'));
  return decode(Buffer.concat(bytes)).text.normalize();
}

/** Java's form encoding, as used for attachment folders, heading ids and IRIs. */
export function formEncode(text: string, encoding: 'utf8' | 'latin1' = 'utf8'): string {
  return text.replace(/[^\w.*-]/gu, (character) =>
    character === ' ' ? '+' : Buffer.from(character, encoding).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

/** The file stem under which a server looks for the page. */
export function encodeName(name: string, encoding: 'utf8' | 'latin1' = 'utf8'): string {
  const fits = encoding === 'utf8' || !/[\u0100-\uffff]/.test(name);
  return formEncode(name.normalize(), fits ? encoding : 'utf8').replace(/^\./, '%2E');
}

/** Windows takes `Con.txt` for a device, so a server there puts three dollar signs before such a stem. */
export function storableStem(stem: string): string {
  return process.platform === 'win32' && WINDOWS_DEVICE.test(stem) ? `$$$${stem}` : stem;
}

/** The first name that a server tries for a link's text. */
export function cleanName(text: string): string {
  if (/^[A-Z\d][\w.-]*(?: [\w.-]+)*$/.test(text)) return text;
  return keepOnly(
    text.trim().replace(/\s+/g, ' '),
    /(?:^[^\p{L}\p{Nd} ()&+,=._$@-]*|[^\p{L}\p{Nd} ()&+,=._$@-]+)(.?)/gu,
  );
}

/** The CamelCase form of a link's text or a heading. */
export function wikify(text: string): string {
  return keepOnly(text, /(?:^[^\p{L}\p{Nd}._&]*|[^\p{L}\p{Nd}._&]+)(.?)/gu);
}

function keepOnly(text: string, droppedThenKept: RegExp): string {
  return text.normalize().replace(droppedThenKept, (_, kept: string) => {
    const upper = kept.toUpperCase();
    return upper.length === kept.length ? upper : kept;
  });
}

export function pluralTwin(name: string): string {
  return name.endsWith('s') ? name.slice(0, -1) : `${name}s`;
}
