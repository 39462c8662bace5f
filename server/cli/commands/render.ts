import type { Command } from 'commander';

export function addRender(program: Command): void {
  program.command('render');
}
