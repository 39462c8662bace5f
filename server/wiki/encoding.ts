import type { Encoding } from '../../protocol/workspace';

/** What Windows-1252 has where ISO-8859-1 has control characters. Node 20's own decoder confuses the two. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const strictUtf8 = new TextDecoder('utf-8', { fatal: true });

export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const marked = markedEncoding(bytes);
  if (marked)
    return { text: new TextDecoder(marked === 'utf-8-bom' ? 'utf-8' : marked).decode(bytes), encoding: marked };
  try {
    return { text: strictUtf8.decode(bytes), encoding: 'utf-8' };
  } catch {
    const latin1 = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
    return {
      text: latin1.replace(/[\x80-\x9f]/g, (code) => WINDOWS_1252.charAt(code.charCodeAt(0) - 0x80)),
      encoding: 'windows-1252',
    };
  }
}

function markedEncoding(bytes: Uint8Array): Encoding | undefined {
  const [a, b, c, d] = [bytes[0], bytes[1], bytes[2], bytes[3]];
  if (a === 0xef && b === 0xbb && c === 0xbf) return 'utf-8-bom';
  // Without a mark, UTF-16 still shows in the zero half of its first characters.
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return 'utf-16be';
  return undefined;
}

/** The first character of the text that Windows-1252 lacks. */
export function missingInWindows1252(text: string): string | undefined {
  return text.match(/[\u{100}-\u{10ffff}]/gu)?.find((character) => !WINDOWS_1252.includes(character));
}

/** That of a file's first line. */
export function lineEndOf(bytes: Uint8Array | undefined): string {
  return /\r\n?|\n/.exec(decode(bytes ?? new Uint8Array()).text)?.[0] ?? '\n';
}

/** Lines and columns are the same before and after, so nothing downstream needs to know of CR. */
export function withPlainLineEnds(text: string): string {
  const unmarked = text.startsWith('\ufeff') ? text.slice(1) : text;
  return unmarked.includes('\r') ? unmarked.replace(/\r\n?/g, '\n') : unmarked;
}
