import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { createWorkspace } from '../e2e/support/workspace';

/** A temporary project folder. Objects are written as JSON. */
export function project(files: Record<string, string | object>) {
  const folder = mkdtempSync(join(tmpdir(), 'knowci-project-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const texts = Object.entries(files).map(([file, it]) => [file, typeof it === 'string' ? it : JSON.stringify(it)]);
  return createWorkspace(folder, { folder: Object.fromEntries(texts) });
}
