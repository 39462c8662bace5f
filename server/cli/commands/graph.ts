import { Option, type Command } from 'commander';
import { pictureFormats, type PictureFormat } from '../../../protocol/picture';
import { outOption, positiveNumber, wikiOption } from '../options';

export interface GraphOptions {
  readonly wiki?: string;
  readonly index: number;
  readonly concept?: string;
  readonly format?: PictureFormat;
  readonly marks: boolean;
  readonly out?: string;
}

export function addGraph(program: Command): void {
  program
    .command('graph')
    .description("draw one of a page's visualizations or flowcharts")
    .argument('<page>', "the page's name or file")
    .option(...wikiOption)
    .option('--index <n>', 'which of them, counted together from 1', positiveNumber, 1)
    .option('--concept <term>', 'the term to draw a template for')
    .addOption(
      new Option('--format <name>', "default: by the name of --out, else the block's @format, else svg").choices(
        pictureFormats,
      ),
    )
    .option('--no-marks', "draw a flowchart without its problems and the findings of the dashboards' tests")
    .option(...outOption)
    .action(async (page: string, options: GraphOptions) => {
      const { runGraph } = await import('./graph-run');
      process.exitCode = await runGraph(page, options);
    });
}
