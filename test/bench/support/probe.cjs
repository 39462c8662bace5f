// Loaded into a measured process. Tells what it has used: when asked, and on descriptor 3 when it ends.
const { existsSync, readFileSync, writeSync } = require('node:fs');

function usage() {
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  // On Linux, maxRSS starts at the size of the parent.
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : '';
  const kilobytes = Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? maxRSS);
  return { processorMs: (userCPUTime + systemCPUTime) / 1000, megabytes: kilobytes / 1024 };
}

if (process.send) process.on('message', () => process.send(usage()));
else process.on('exit', () => writeSync(3, JSON.stringify(usage()) + '\n'));
