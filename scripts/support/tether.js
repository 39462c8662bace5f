// Runs `node <arguments>` and ends it, with all that it started, when standard input closes.
// That pipe closes however the caller ends, so even a killed test run leaves no server behind.
import { spawn, spawnSync } from 'node:child_process';

function endAll() {
  if (process.platform === 'win32') spawnSync('taskkill', ['/pid', String(process.pid), '/t', '/f']);
  else process.kill(-process.pid, 'SIGKILL');
}

spawn(process.execPath, process.argv.slice(2), { stdio: ['ignore', 'inherit', 'inherit'] }).on('exit', endAll);
process.stdin.on('close', endAll).resume();
