import { InvalidArgumentError, Option, type Command } from 'commander';
import { pictureFormats, type PictureFormat } from '../../../protocol/picture';
import { wikiOption } from '../wiki-folder';

export interface GraphOptions {
  readonly wiki?: string;
  readonly index: number;
  readonly concept?: string;
  readonly format?: PictureFormat;
  readonly marks: boolean;
  readonly out?: string;
}

function ordinal(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('It must be a whole number from 1.');
  return Number(text);
}

export function addGraph(program: Command): void {
  program
    .command('graph')
    .description("draw one of a page's visualizations or flowcharts")
    .argument('<page>', "the page's name or file")
    .option(...wikiOption)
    .option('--index <n>', 'which of them, counted together from 1', ordinal, 1)
    .option('--concept <term>', 'the term to draw a template for')
    .addOption(
      new Option('--format <name>', "default: by the name of --out, else the block's @format, else svg").choices(
        pictureFormats,
      ),
    )
    .option('--no-marks', "draw a flowchart without its problems and the findings of the dashboards' tests")
    .option('--out <file>', 'write the result to a file instead of standard output')
    .action(async (page: string, options: GraphOptions) => {
      const { runGraph } = await import('./graph-run');
      process.exitCode = await runGraph(page, options);
    });
}
