import type { Command } from 'commander';

export function addGraph(program: Command): void {
  program.command('graph');
}
