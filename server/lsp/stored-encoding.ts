/** The encodings of files on disk. Both views of a wiki may lag behind the disk, or hold the editor's text. */
import type { Encoding } from '../../protocol/workspace';
import { openWiki } from '../host/open-wiki';
import { quoted } from '../runtime/words';
import { titleOf } from '../wiki/articles';
import { missingInWindows1252 } from '../wiki/encoding';
import { contentOf } from '../wiki/inputs';
import type { Session } from './session';

const BEYOND_ASCII = /[\x80-\uffff]/;

/** Undefined for plain ASCII, which reads the same in all. */
export function storedEncodingOf({ root, live }: Session, file: string): Encoding | undefined {
  const { encoding, text = '' } = contentOf(openWiki(root, live.registry), file) ?? {};
  return encoding === 'utf-8' && !BEYOND_ASCII.test(text) ? undefined : encoding;
}

/** Why the text cannot go into the file: an editor would save a question mark for a character that the encoding lacks. */
export function encodingFault(session: Session, file: string, text: string): string | undefined {
  const foreign = missingInWindows1252(text);
  if (foreign === undefined || storedEncodingOf(session, file) !== 'windows-1252') return undefined;
  return `${quoted(titleOf(session.live, file))} is stored as Windows-1252, which has no ${quoted(foreign)}.`;
}
