import { spawn } from 'node:child_process';
import { expect, onTestFinished, test, vi } from 'vitest';
import { tempFolder } from '../support/temp-folder';
import { eventually } from './support/vscode';

test('`npm run editor` serves on loopback, asks for its password, and ends with the script', async () => {
  const script = spawn(process.execPath, ['scripts/editor.js', '--browser', tempFolder({ 'Main.txt': '' })]);
  onTestFinished(() => void script.kill());
  let output = '';
  for (const stream of [script.stdout, script.stderr]) stream.on('data', (chunk) => (output += chunk));
  await vi.waitFor(() => expect(output).toContain('Ctrl+C'), { timeout: 280_000 });
  const [, url, password] = /Open +(\S+)\s+Password +(\S+)/.exec(output);
  expect(new URL(url).hostname).toBe('127.0.0.1');

  const logIn = async (password: string) => {
    const body = new URLSearchParams({ password });
    const response = await fetch(new URL('login', url), { method: 'POST', body, redirect: 'manual' });
    return response.headers.has('set-cookie');
  };
  expect((await fetch(url, { redirect: 'manual' })).headers.get('location')).toContain('login');
  expect(await logIn('wrong')).toBe(false);
  expect(await logIn(password)).toBe(true);

  script.kill('SIGKILL');
  await eventually(() => expect(fetch(url)).rejects.toThrow());
});
