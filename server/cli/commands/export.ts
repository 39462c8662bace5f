import { Option, type Command } from 'commander';
import { ontologyOption, outOption, wikiOption } from '../options';

const FORMATS = ['turtle', 'ntriples'] as const;

export interface ExportOptions {
  readonly wiki?: string;
  readonly ontology?: string;
  readonly asserted?: boolean;
  readonly format?: (typeof FORMATS)[number];
  readonly out?: string;
}

export function addExport(program: Command): void {
  program
    .command('export')
    .description("write an ontology's triples, with those that are inferred or constructed")
    .argument('[dir]', 'the wiki folder')
    .option(...wikiOption)
    .option(...ontologyOption)
    .option('--asserted', 'only the triples of pages and imports')
    .addOption(new Option('--format <name>', 'default: ntriples if --out ends in .nt, else turtle').choices(FORMATS))
    .option(...outOption)
    .action(async (dir: string | undefined, options: ExportOptions) => {
      const { runExport } = await import('./export-run');
      process.exitCode = await runExport(dir, options);
    });
}
