import type { Command } from 'commander';
import { wikiOption } from '../options';
import { addOutputOptions, reporter, type OutputOptions } from '../output';
import { wikiFolder } from '../wiki-folder';

export function addTests(program: Command): void {
  const command = program
    .command('tests')
    .description('list the installed tests with their parameters')
    .option(...wikiOption);
  addOutputOptions(command, 'tests').action(async (options: OutputOptions & { wiki?: string }) => {
    const report = reporter('tests', options);
    const root = wikiFolder(undefined, options.wiki);
    const { openWiki } = await import('../../host/open-wiki');
    const { describeTests } = await import('../../ci/reports/describe-tests');
    const wiki = openWiki(root);
    await report({ tests: await describeTests(wiki) }, { root });
    wiki.dispose();
  });
}
