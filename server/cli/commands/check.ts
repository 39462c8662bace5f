import { Option, type Command } from 'commander';
import { wikiOption } from '../options';
import { addOutputOptions, type OutputOptions } from '../output';

export interface CheckOptions extends OutputOptions {
  readonly wiki?: string;
  readonly failOn: 'error' | 'warning';
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('show every diagnostic that the editor would show')
    .argument('[path]', 'the wiki folder, or one of its pages')
    .option(...wikiOption)
    .addOption(
      new Option('--fail-on <severity>', 'what gives exit status 1').choices(['error', 'warning']).default('error'),
    );
  addOutputOptions(command, 'check').action(async (path: string | undefined, options: CheckOptions) => {
    const { runCheck } = await import('./check-run');
    process.exitCode = await runCheck(path, options);
  });
}
