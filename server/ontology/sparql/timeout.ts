export const DEFAULT_TIMEOUT_MS = 60_000;

const UNITS: Readonly<Record<string, number>> = { ms: 1, s: 1000, min: 60_000, h: 3_600_000, d: 86_400_000 };

export const timeoutFormat = {
  pattern: /^(?=[\d.]*[1-9])(\d+(?:\.\d+)?)\s*(ms|s|min|h|d)?$/i,
  description: 'a number of seconds above 0, or a number with ms, s, min, h or d',
};

/** In milliseconds; a bare number is seconds. */
export function parseTimeout(text: string): number | undefined {
  const [, amount, unit = 's'] = timeoutFormat.pattern.exec(text) ?? [];
  return amount === undefined ? undefined : Number(amount) * (UNITS[unit.toLowerCase()] ?? 1);
}
