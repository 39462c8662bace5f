import type { Quad } from '@rdfjs/types';
import { pacer, untilAborted } from '../../runtime/pause';
import type { RdfDocument } from './document';

const PIECE_LENGTH = 16_384;

export interface Source {
  readonly text: string;
  readonly baseIRI: string;
  readonly document: RdfDocument;
  readonly signal: AbortSignal;
}

interface QuadStream {
  on(event: 'data', listener: (quad: Quad) => void): unknown;
  on(event: 'error', listener: (error: unknown) => void): unknown;
  on(event: 'end', listener: () => void): unknown;
  write(piece: string, done: () => void): unknown;
  end(): unknown;
}

/** Passes the text through a streaming parser in pieces, and lets keystrokes through in between. */
export async function feed(parser: QuadStream, { text, document, signal }: Source): Promise<void> {
  const failure = new AbortController();
  const stopped = AbortSignal.any([signal, failure.signal]);
  const ended = new Promise<void>((resolve) => parser.on('end', resolve));
  parser.on('error', (error) => failure.abort(error));
  parser.on('data', (quad) => {
    try {
      document.add(quad);
    } catch (error) {
      failure.abort(error);
    }
  });
  const pause = pacer(stopped);
  for (let start = 0, end; start < text.length; start = end) {
    // A piece must not end inside a surrogate pair.
    end = start + PIECE_LENGTH + ((text.codePointAt(start + PIECE_LENGTH - 1) ?? 0) > 0xffff ? 1 : 0);
    const piece = text.slice(start, end);
    await untilAborted(new Promise<void>((resolve) => parser.write(piece, () => resolve())), stopped);
    await pause();
  }
  if (text === '') return;
  parser.end();
  await untilAborted(ended, stopped);
}
