/** Problems with a file as a whole. */
import { problem, type Problem } from '../../markup/problem';
import { lineEnd, sliceAt } from '../../markup/text';
import { listed, quoted } from '../../runtime/words';
import { wikiCodes } from '../codes';
import { contentOf, textOf } from '../inputs';
import type { Wiki } from '../memo/query';
import { pageAt, pagesCalled } from '../pages';
import { settingsOf } from '../settings';

const FAULT_CODES = { 'too-large': wikiCodes.tooLarge, unreadable: wikiCodes.unreadable, binary: wikiCodes.binary };
const FILE_START = { start: 0, end: 0 };

export function checkReadable(wiki: Wiki, file: string): Problem[] {
  const fault = contentOf(wiki, file)?.fault;
  return fault ? [problem(FAULT_CODES[fault.reason], FILE_START, `This file is not checked. ${fault.message}`)] : [];
}

/** What UTF-8's accented letters and punctuation look like when they are read as Windows-1252. */
const MISREAD_UTF8 = /Ã[\u00a0-\u00bfŸœ–„]|â€[\u0081-\u2122]/;

export function checkEncoding(wiki: Wiki, file: string): Problem[] {
  const expected = settingsOf(wiki).encoding;
  const { encoding, text = '' } = contentOf(wiki, file) ?? {};
  const misread = encoding === 'windows-1252' ? MISREAD_UTF8.exec(text) : null;
  if (misread) {
    const message =
      'This looks like UTF-8, but the file also has bytes that are not, so all of it is read as Windows-1252. Save it in one encoding.';
    return [problem(wikiCodes.mixedEncoding, sliceAt(misread.index, misread[0]), message)];
  }
  if (expected === undefined || encoding === undefined) return [];
  const isAscii = encoding === 'utf-8' && !/[\x80-\uffff]/.test(text);
  if (isAscii || encoding.startsWith(expected.toLowerCase() === 'utf-8' ? 'utf-8' : 'windows-1252')) return [];
  return [problem(wikiCodes.encoding, FILE_START, `This file is in ${encoding}, but the server reads ${expected}.`)];
}

export function checkNameClash(wiki: Wiki, file: string): Problem[] {
  const page = pageAt(wiki, file);
  const others = page ? pagesCalled(wiki, page.name.toLowerCase()).filter((other) => other.file !== file) : [];
  if (!page || others.length === 0) return [];
  const files = listed(
    others.map((other) => quoted(other.file)),
    'and',
  );
  const message = others.some((other) => other.name === page.name)
    ? `The page ${quoted(page.name)} is also in ${files}. Links reach only one of them.`
    : `This page's name differs from that of ${files} only in letter case. Windows and macOS can hold only one of them.`;
  return [problem(wikiCodes.nameClash, { start: 0, end: lineEnd(textOf(wiki, file), 0) }, message)];
}
