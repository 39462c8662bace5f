import { fileURLToPath } from 'node:url';

/** The path of a bundled file, such as `layout.worker.mjs`, whether this code runs bundled or from source in a test. */
export function distFile(name: string): string {
  const dist = import.meta.url.endsWith('.ts') ? '../../dist/' : './';
  return fileURLToPath(new URL(dist + name, import.meta.url));
}
