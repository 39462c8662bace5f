import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';
import { eventually, type Workbench } from './workbench';

/** The language server of this window alone: its path lies in the test's own temporary folder. */
export function serverProcess(vscode: Workbench) {
  const lines = execFileSync('ps', ['-Aww', '-o', 'pid=,args='], { encoding: 'utf8' }).split('\n');
  const own = lines.filter((line) => line.includes(vscode.path('../profile/')) && line.includes('cli.js lsp'));
  expect(own).toHaveLength(1);
  return parseInt(own[0]);
}

/** Ends this window's language server without warning, and waits until there is another. */
export async function crashServer(vscode: Workbench) {
  const crashed = serverProcess(vscode);
  process.kill(crashed, 'SIGKILL');
  await eventually(() => expect(serverProcess(vscode)).not.toBe(crashed));
}
