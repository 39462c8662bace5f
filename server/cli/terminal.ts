import { harmless, oneLine } from '../ci/reports/harmless';

const redrawMs = 100;
const terminalDelayMs = 400;
/** A log gets a line now and then instead of one that is redrawn. */
const logIntervalMs = 5_000;

/** A pipe has no `isTTY`, whatever Node's types say, and picocolors takes undefined for "colour on a CI server". */
const isTerminal = (stream: { readonly isTTY?: boolean }): boolean =>
  stream.isTTY === true && process.env.TERM !== 'dumb';

/** `stream` is undefined for a file. */
export function wantsColor(stream: NodeJS.WriteStream | undefined): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR || !stream) return false;
  return FORCE_COLOR === undefined ? isTerminal(stream) : FORCE_COLOR !== '0' && FORCE_COLOR !== 'false';
}

export function say(message: string): void {
  process.stderr.write(`knowci: ${harmless(message)}\n`);
}

/** Says on standard error how far a run is, once it has turned out to be a long one. */
export class Progress {
  private readonly redraws = isTerminal(process.stderr);
  private dueAt: number | undefined;
  private isDrawn = false;

  update(label: string, done: number, total: number): void {
    const now = performance.now();
    this.dueAt ??= now + (this.redraws ? terminalDelayMs : logIntervalMs);
    if (now < this.dueAt) return;
    this.dueAt = now + (this.redraws ? redrawMs : logIntervalMs);
    const share = Math.min(1, done / Math.max(total, 1));
    const line = `${String(Math.floor(100 * share)).padStart(3)}% ${oneLine(label)}`;
    const bar = '█'.repeat(Math.floor(20 * share)).padEnd(20, '░');
    // Wrapping is off while the line is drawn, or the carriage return would not reach its start.
    process.stderr.write(this.redraws ? `\r\x1b[K\x1b[?7l${bar} ${line}\x1b[?7h` : `${line}\n`);
    this.isDrawn = this.redraws;
  }

  /** Ends the run; the next update begins another. */
  clear(): void {
    if (this.isDrawn) process.stderr.write('\r\x1b[K');
    this.isDrawn = false;
    this.dueAt = undefined;
  }
}
