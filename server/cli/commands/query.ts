import { Option, type Command } from 'commander';
import { ontologyOption, outOption, wikiOption } from '../options';

const FORMATS = ['table', 'csv', 'json'] as const;

export interface QueryOptions {
  readonly wiki?: string;
  readonly ontology?: string;
  readonly timeout?: string;
  readonly format: (typeof FORMATS)[number];
  readonly out?: string;
}

export function addQuery(program: Command): void {
  program
    .command('query')
    .description('run a SPARQL query on an ontology')
    .argument('<sparql>', 'a query, the @name of one, or - for standard input')
    .option(...wikiOption)
    .option(...ontologyOption)
    .option('--timeout <time>', "seconds, or a number with ms, s, min, h or d (default: the query's @timeout, or 60)")
    .addOption(new Option('--format <name>', "json is the W3C's results format").choices(FORMATS).default('table'))
    .option(...outOption)
    .action(async (sparql: string, options: QueryOptions) => {
      const { runQuery } = await import('./query-run');
      process.exitCode = await runQuery(sparql, options);
    });
}
