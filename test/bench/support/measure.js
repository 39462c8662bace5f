import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { cli } from '../../../scripts/support/bundles.js';
import { ScriptError } from '../../../scripts/support/programs.js';

/** Other programs disturb processor time far less than the clock, but it leaves out waiting and adds up all threads. */
export const inProcessorTime = process.argv.includes('--processor-time');

/** Without NODE_OPTIONS and the like: extra certificates alone double the time of a bare start. */
export const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')));

export const withProbe = ['--require', fileURLToPath(new URL('probe.cjs', import.meta.url))];

export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export const median = (values) => percentile(values, 0.5);

/** Work that went wrong has no speed. */
export function ensure(holds, fault) {
  if (!holds) throw new ScriptError(fault);
}

/** Runs a new Node process to its end. */
export function timeNode(args, expectedStatus = 0) {
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, [...withProbe, ...args], {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  const clockMs = performance.now() - started;
  const [, stdout, stderr, usage] = output;
  ensure(
    [expectedStatus].flat().includes(status),
    `${args.join(' ')} ended with status ${status}:\n${stdout.slice(0, 4000)}${stderr}`,
  );
  const { processorMs, megabytes } = JSON.parse(usage.trim().split('\n').at(-1));
  return { ms: inProcessorTime ? processorMs : clockMs, megabytes, stdout };
}

export const timeKnowci = (args, expectedStatus) => timeNode([cli, ...args], expectedStatus);

/** Runs work in this process. */
export async function time(work) {
  const [started, used] = [performance.now(), process.cpuUsage()];
  const result = await work();
  const { user, system } = process.cpuUsage(used);
  return { ms: inProcessorTime ? (user + system) / 1000 : performance.now() - started, result };
}

/** Takes the sides in turn, so that a busy spell hits them alike. Gives each side's medians, and its last output. */
export async function sideBySide(rounds, ...sides) {
  const runs = sides.map(() => []);
  for (let round = 0; round < rounds; round++) for (const [at, side] of sides.entries()) runs[at].push(await side());
  return runs.map((all) => ({
    ...all.at(-1),
    ms: median(all.map(({ ms }) => ms)),
    megabytes: median(all.map(({ megabytes }) => megabytes)),
  }));
}
