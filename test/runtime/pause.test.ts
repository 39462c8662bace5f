import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { backgroundPacer, pacer, setTyping, SLICE_MS } from '../../server/runtime/pause';

let now = 0;
beforeEach(() => void vi.spyOn(performance, 'now').mockImplementation(() => now));
afterEach(() => {
  setTyping(false);
  vi.restoreAllMocks();
});

const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;

/** Whether a pause after a full slice waits for a timer, and not just for the event loop. */
async function rests(makePacer) {
  const pause = makePacer();
  now += SLICE_MS;
  const before = timers();
  const paused = pause();
  const hasTimer = timers() > before;
  await paused;
  return hasTimer;
}

it('background work rests while someone types, and other work goes on', async () => {
  expect(await rests(backgroundPacer)).toBe(false);
  setTyping(true);
  expect(await rests(backgroundPacer)).toBe(true);
  expect(await rests(pacer)).toBe(false);
});

it('typing ends with a save, or by itself', async () => {
  setTyping(true);
  setTyping(false);
  expect(await rests(backgroundPacer)).toBe(false);
  setTyping(true);
  now += 1000;
  expect(await rests(backgroundPacer)).toBe(false);
});

it.each([pacer, backgroundPacer])('a pause of %o ends cancelled work', async (makePacer) => {
  setTyping(true);
  const pause = makePacer(AbortSignal.abort(new Error('cancelled')));
  now += SLICE_MS;
  await expect(pause()).rejects.toThrow('cancelled');
});
