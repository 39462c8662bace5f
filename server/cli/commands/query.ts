import type { Command } from 'commander';

export function addQuery(program: Command): void {
  program.command('query');
}
