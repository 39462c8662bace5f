/** Standard output carries a result or the editor's protocol, which one stray line would spoil. */
import { Writable } from 'node:stream';

const write = process.stdout.write.bind(process.stdout);

/** The real one, whatever becomes of `process.stdout`. */
export const standardOutput = new Writable({ write: (chunk: Uint8Array, _encoding, done) => void write(chunk, done) });
// The writer's callback gets the error; without a listener it would also end the process.
standardOutput.on('error', () => undefined);

/** From now on, what anyone else prints goes to standard error. */
export function reserveStandardOutput(): void {
  process.stdout.write = process.stderr.write.bind(process.stderr);
}
