import { Option, type Command } from 'commander';
import { outOption, repeated, wikiOption } from '../options';

export interface RunOptions {
  readonly wiki?: string;
  readonly kb?: string;
  readonly answer?: readonly string[];
  readonly format: 'text' | 'json';
  readonly out?: string;
}

export function addRun(program: Command): void {
  program
    .command('run')
    .description('consult a knowledge base, one step for each answer')
    .option(...wikiOption)
    .option('--kb <page>', 'the knowledge base, by page, name or id (default: the only one)')
    .option('--answer <answer>', '"Question = value"; repeat it for more steps', repeated)
    .addOption(new Option('--format <name>', 'the form of the result').choices(['text', 'json']).default('text'))
    .option(...outOption)
    .action(async (options: RunOptions) => {
      const { runConsultation } = await import('./run-consultation');
      process.exitCode = await runConsultation(options);
    });
}
