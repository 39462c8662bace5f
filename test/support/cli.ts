import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

export const cliPath = join(import.meta.dirname, '../../dist/cli.js');

interface Options {
  cwd?: string;
  env?: Record<string, string>;
}

/** Starts the built command line. `output` grows while it runs; it is ended with the test at the latest. */
export function startKnowci(words: string[], { cwd, env }: Options = {}) {
  const child = spawn(process.execPath, [cliPath, ...words], {
    cwd,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (output.stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (output.stderr += text));
  const ended = new Promise<typeof output & { status: number | null }>((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
  return { child, output, ended };
}

/** Runs the built command line to its end. */
export function knowci(words: string[], options?: Options) {
  return startKnowci(words, options).ended;
}

/** The same with `--format json`, and the result parsed. */
export async function knowciJson(words: string[], options?: Options) {
  const { status, stdout, stderr } = await knowci([...words, '--format', 'json'], options);
  if (stdout === '') throw new Error(`knowci ${words.join(' ')} printed no result (status ${status}): ${stderr}`);
  return { status, stderr, result: JSON.parse(stdout) };
}
