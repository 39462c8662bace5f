import { Option, type Command } from 'commander';

export function addLsp(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .option('--stdio', 'talk over standard input and output (the default)')
    .addOption(new Option('--node-ipc', "talk over Node's channel to the parent process").conflicts('stdio'))
    .option('--clientProcessId <pid>', 'end when that process ends')
    .action(async () => {
      const { startServer } = await import('../../lsp/server');
      startServer();
    });
}
