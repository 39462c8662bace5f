import { Option, type Command } from 'commander';
import { pageFormats, type PageFormat } from '../../../protocol/preview';
import { outOption, wikiOption } from '../options';

export interface RenderOptions {
  readonly wiki?: string;
  readonly format?: PageFormat;
  readonly fragment?: boolean;
  readonly out?: string;
}

export function addRender(program: Command): void {
  program
    .command('render')
    .description('write a page, with all that it includes, as HTML, plain text or a Word file')
    .argument('<page>', "the page's name or file")
    .option(...wikiOption)
    .addOption(new Option('--format <name>', 'default: by the name of --out, else html').choices(pageFormats))
    .option('--fragment', "the HTML of the page's body alone")
    .option(...outOption)
    .action(async (page: string, options: RenderOptions) => {
      const { runRender } = await import('./render-run');
      process.exitCode = await runRender(page, options);
    });
}
