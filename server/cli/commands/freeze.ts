import type { Command } from 'commander';
import type { FreezeOrder } from '../../../protocol/baseline';
import { wikiOption } from '../options';

export interface FreezeOptions extends FreezeOrder {
  readonly wiki?: string;
}

export function addFreeze(program: Command): void {
  program
    .command('freeze')
    .description("accept today's findings as a baseline, so that only new ones fail a build")
    .argument('[dir]', 'the wiki folder')
    .option(...wikiOption)
    .option('--dashboard <name>', "freeze only this dashboard's findings")
    .option('--prune', 'only drop the frozen findings that are fixed')
    .action(async (dir: string | undefined, options: FreezeOptions) => {
      const { runFreeze } = await import('./freeze-run');
      process.exitCode = await runFreeze(dir, options);
    });
}
