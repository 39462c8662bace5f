import type { Command } from 'commander';
import { wikiOption } from '../options';
import { addOutputOptions, type OutputOptions } from '../output';

export interface MergeOptions extends OutputOptions {
  readonly wiki?: string;
}

export function addMerge(program: Command): void {
  const command = program
    .command('merge')
    .description('join the reports of "build --shard" into what one run would give')
    .argument('<reports...>', 'the JSON report of each shard')
    .option(...wikiOption);
  addOutputOptions(command, 'build').action(async (files: string[], options: MergeOptions) => {
    const { runMerge } = await import('./merge-run');
    process.exitCode = await runMerge(files, options);
  });
}
