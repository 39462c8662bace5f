/** Where results go, and in which format. */
import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Command } from 'commander';
import picocolors from 'picocolors';
import { version } from '../../package.json';
import { formats } from '../ci/reports/formats';
import { harmless } from '../ci/reports/harmless';
import type { Format, ReportContext, Subjects } from '../ci/reports/report';
import { causeOf } from '../host/system-errors';
import { errorCode } from '../runtime/errors';
import { didYouMean, nearest } from '../runtime/nearest';
import { standardOutput } from '../runtime/standard-output';
import { listed, quoted } from '../runtime/words';
import { CallError } from './exit';
import { outOption } from './options';
import { wantsColor } from './terminal';

export interface OutputOptions {
  readonly format: string;
  readonly out?: string;
}

export interface ReportSource extends Partial<Pick<ReportContext, 'pageIn' | 'explain'>> {
  readonly root: string;
}

export type Reporter<Kind extends keyof Subjects> = (subject: Subjects[Kind], source: ReportSource) => Promise<void>;

export function addOutputOptions(command: Command, kind: keyof Subjects): Command {
  const choices = formats[kind].map(({ name, description }) => `  ${name.padEnd(7)}${description}`);
  return command
    .option('--format <name>', 'one of the formats below', 'text')
    .option(...outOption)
    .addHelpText('after', ['', 'Formats:', ...choices].join('\n'));
}

/** Throws for an unknown format, so call it before the work begins. */
export function reporter<Kind extends keyof Subjects>(
  kind: Kind,
  options: OutputOptions,
  added: readonly Format<Subjects[Kind]>[] = [],
): Reporter<Kind> {
  const known = [...formats[kind], ...added];
  const format = known.find(({ name }) => name === options.format);
  if (!format) {
    const names = known.map(({ name }) => name);
    const advice = didYouMean(nearest(options.format, names));
    throw new CallError(`--format must be ${listed(names, 'or')}, not ${quoted(options.format)}.${advice}`);
  }
  const colors = picocolors.createColors(wantsColor(options.out === undefined ? process.stdout : undefined));
  return async (subject, { root, explain, pageIn = () => undefined }) => {
    const rootUri = pathToFileURL(join(root, sep)).href;
    return deliver(await format.write(subject, { version, rootUri, colors, explain, pageIn }), options.out);
  };
}

/** Data is exact in a file or a pipe. A terminal would obey the control characters in it, so there they are spelt out. */
export function deliverData(data: string | Uint8Array, file: string | undefined): Promise<void> {
  const isShown = file === undefined && process.stdout.isTTY && typeof data === 'string';
  return deliver(isShown ? harmless(data.replaceAll('\r\n', '\n')) : data, file);
}

/** Resolves once the system has taken all of it. A reader that stops early, as `head` does, is no error. */
export async function deliver(content: string | Uint8Array, file: string | undefined): Promise<void> {
  try {
    if (file === undefined) {
      await new Promise<void>((resolve, reject) => {
        standardOutput.write(content, (error) => (error ? reject(error) : resolve()));
      });
    } else {
      // Where a file stands in the folder's place, the write gives the clearer cause.
      await mkdir(dirname(file), { recursive: true }).catch((error: unknown) => {
        if (errorCode(error) !== 'EEXIST') throw error;
      });
      await writeFile(file, content);
    }
  } catch (error) {
    if (['EPIPE', 'EOF', 'ERR_STREAM_DESTROYED'].includes(errorCode(error) ?? '')) return;
    throw new CallError(`Cannot write to ${file ?? 'standard output'}: ${causeOf(error)}.`);
  }
}
