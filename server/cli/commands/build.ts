import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Shard } from '../../ci/shards';
import { repeated, wikiOption } from '../options';
import { addOutputOptions, type OutputOptions } from '../output';

export interface BuildOptions extends OutputOptions {
  readonly wiki?: string;
  readonly dashboard?: string;
  readonly test?: readonly string[];
  readonly history: boolean;
  readonly baseline: boolean;
  readonly watch?: boolean;
  readonly shard?: Shard;
}

function parseShard(text: string): Shard {
  const [index = 0, total = 0] = /^(\d{1,4})\/(\d{1,4})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index < 1 || index > total) throw new InvalidArgumentError('Write I/N with I from 1 to N, such as 2/4.');
  return { index, total };
}

export function addBuild(program: Command): void {
  const test = new Option('--test <line>', 'run only this @test line, and store nothing (repeatable)')
    .argParser(repeated)
    .conflicts('dashboard');
  const command = program
    .command('build')
    .description('run every dashboard, or the built-in "Wiki health" if there is none')
    .argument('[dir]', 'the wiki folder')
    .option(...wikiOption)
    .option('--dashboard <name>', 'run only this dashboard')
    .addOption(test)
    .option('--no-history', 'do not store the builds')
    .option('--no-baseline', 'let frozen findings count too, and store nothing')
    .addOption(
      new Option('--shard <I/N>', 'run the Ith of N shares, and store nothing; see "merge"')
        .argParser(parseShard)
        .conflicts('watch'),
    )
    .option('--watch', 'keep running, and build again after changes and on schedule');
  addOutputOptions(command, 'build').action(async (dir: string | undefined, options: BuildOptions) => {
    const { runBuild } = await import('./build-run');
    process.exitCode = await runBuild(dir, options);
  });
}
