/** Words and icons that the status bar and the webviews share. */
import type { Status } from '../protocol/results';

export const statusWords: Readonly<Record<Status, string>> = {
  success: 'Passed',
  skipped: 'Skipped',
  warning: 'Warnings',
  failure: 'Failed',
  aborted: 'Aborted',
  error: 'Error',
};

/** Codicon names. Each status has a shape of its own, so none depends on colour. */
export const statusIcons: Readonly<Record<Status, string>> = {
  success: 'pass',
  skipped: 'debug-step-over',
  warning: 'warning',
  failure: 'error',
  aborted: 'circle-slash',
  error: 'issues',
};

export const worstFirst: readonly Status[] = ['error', 'aborted', 'failure', 'warning', 'skipped', 'success'];

export function count(amount: number, noun: string): string {
  return `${amount.toLocaleString('en')} ${noun}${amount === 1 ? '' : 's'}`;
}

export function problemCounts(errors: number, warnings: number): string {
  const parts = [errors > 0 && count(errors, 'error'), warnings > 0 && count(warnings, 'warning')];
  return parts.filter(Boolean).join(', ') || 'no problems';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Keeps the editor from reading `$(name)` as an icon, or `[text](address)` as a link, in a user's text. */
export function inert(text: string): string {
  return text.replace(/([$\]])\(/g, '$1\u200b(');
}
