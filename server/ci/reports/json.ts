import { harmless } from './harmless';

/** JSON itself lets some control characters through, which a terminal would act on; `harmless` writes JSON's escapes. */
export function json(value: unknown): string {
  return `${harmless(JSON.stringify(value, undefined, 2))}\n`;
}
