import { expect, test } from 'vitest';
import { startKnowci } from '../support/cli';

test.each([[[]], [['--stdio', `--clientProcessId=${process.pid}`]]])(
  'lsp %j answers on standard output',
  async (words) => {
    const { child, output } = startKnowci(['lsp', ...words]);
    const params = { processId: null, rootUri: null, capabilities: {} };
    const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'initialize', params });
    child.stdin.write(`Content-Length: ${request.length}\r\n\r\n${request}`);
    await expect.poll(() => output.stdout, { timeout: 60_000 }).toMatch(/^Content-Length.*"capabilities"/s);
  },
);
