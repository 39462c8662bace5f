import { createHash, randomUUID } from 'node:crypto';
import { lstat, utimes, writeFile } from 'node:fs/promises';
import { hostname } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { errorCode } from '../../runtime/errors';
import { unlessMissing } from '../system-errors';
import { HistoryError, type HistoryFolder } from './folder';

const locks = 'locks';
const heartbeatMs = 5_000;
const abandonedAfterMs = 60_000;
const patienceMs = 90_000;
const machine = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/**
 * Lets one writer in at a time, across processes. A writer puts down a claim and goes on if it then sees no other.
 * Claims have unique names, so clearing a dead writer's claim can never remove a living one's.
 */
export async function withLock<T>(folder: HistoryFolder, work: () => Promise<T>): Promise<T> {
  await folder.makeFolder(locks);
  const name = `${machine}-${process.pid}-${randomUUID()}`;
  const claim = `${locks}/${name}`;
  const deadline = Date.now() + patienceMs;
  const heartbeat = setInterval(() => {
    utimes(folder.path(claim), new Date(), new Date()).catch(() => undefined);
  }, heartbeatMs).unref();
  try {
    for (;;) {
      await writeFile(folder.path(claim), '', { flag: 'wx' });
      if (!(await hasRival(folder, name))) return await work();
      await folder.remove(claim);
      if (Date.now() > deadline) throw new HistoryError('another process keeps .knowci locked.');
      await pause(10 + Math.random() * 90);
    }
  } finally {
    clearInterval(heartbeat);
    await folder.remove(claim);
  }
}

async function hasRival(folder: HistoryFolder, own: string): Promise<boolean> {
  for (const name of await folder.list(locks, 'file')) {
    if (name === own) continue;
    const stats = await unlessMissing(lstat(folder.path(`${locks}/${name}`)));
    if (!stats) continue;
    const [owner, pid] = name.split('-');
    const isFresh = Math.abs(Date.now() - stats.mtimeMs) < abandonedAfterMs;
    if (isFresh && (owner !== machine || isRunning(Number(pid)))) return true;
    await folder.remove(`${locks}/${name}`);
  }
  return false;
}

function isRunning(pid: number): boolean {
  try {
    process.kill(pid, 0);
    return true;
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}
