import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { tempFolder, writeFiles } from '../support/temp-folder';

const GRAPH = 'urn:knowci:test';

async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, '127.0.0.1'));
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), 'close')));
  return ports;
}

/** A new database on loopback, which ends with the test. It needs `virtuoso-t` and `isql-vt`. */
export async function startVirtuoso({ maxRows = 10_000 } = {}) {
  const [sqlPort, httpPort] = await freePorts(2);
  const cwd = tempFolder({
    'virtuoso.ini': `[Database]
DatabaseFile = store.db
[Parameters]
ServerPort = 127.0.0.1:${sqlPort}
DisableUnixSocket = 1
DirsAllowed = .
[HTTPServer]
ServerPort = 127.0.0.1:${httpPort}
ServerThreads = 4
[SPARQL]
ResultSetMaxRows = ${maxRows}
`,
  });
  const child = spawn('virtuoso-t', ['+foreground'], { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
  const ended = new Promise((resolve) => child.on('close', resolve));
  const stop = async () => {
    child.kill('SIGKILL');
    await ended;
  };
  onTestFinished(stop);
  await new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (text) => /\d Server online/.test((log += text)) && resolve(undefined));
    child.on('error', reject).on('close', () => reject(new Error(`Virtuoso ended:\n${log}`)));
  });

  return {
    url: `http://127.0.0.1:${httpPort}/sparql?default-graph-uri=${GRAPH}`,
    stop,
    freeze: () => child.kill('SIGSTOP'),
    /** Replaces the graph's triples. */
    async load(turtle: string) {
      writeFiles(cwd, { 'data.ttl': turtle });
      const sql = `SPARQL CLEAR GRAPH <${GRAPH}>; DB.DBA.TTLP(file_to_string_output('./data.ttl'), '', '${GRAPH}');`;
      // These are the name and password that every new database has.
      const { stderr } = await promisify(execFile)('isql-vt', [`127.0.0.1:${sqlPort}`, 'dba', 'dba', `exec=${sql}`]);
      if (stderr.includes('*** Error')) throw new Error(stderr);
    },
  };
}
