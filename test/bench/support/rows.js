// A row sets a figure against the one that it is compared with.
export const HEAD = '| Work | Measured | Compared with | Ratio | Target | |\n|---|--:|--:|--:|---|---|';

const rounded = (number) => number.toLocaleString('en', { maximumSignificantDigits: 3 });

const UNITS = {
  ms: (ms) => (ms >= 1000 ? `${rounded(ms / 1000)} s` : ms >= 0.1 ? `${rounded(ms)} ms` : `${rounded(ms * 1000)} µs`),
  MB: (megabytes) => `${rounded(megabytes)} MB`,
};

const times = (ratio) => `${ratio.toFixed(2)}x`;

export const atMost = (limit) => ({ text: `at most ${limit}x`, holds: (ratio) => ratio <= limit, show: times });

export const fasterBy = (factor) => ({
  text: `${factor}x faster`,
  holds: (ratio) => 1 / ratio >= factor,
  show: (ratio) => `${times(1 / ratio)} faster`,
});

export const underPercent = (limit) => ({
  text: `under ${limit}%`,
  holds: (ratio) => 100 * ratio < limit,
  show: (ratio) => `${(100 * ratio).toFixed(1)}%`,
});

/** For a figure that is worth knowing, but has no target. */
export const forInformation = ({ show } = { show: times }) => ({ text: '', holds: () => undefined, show });

export function row(work, measured, compared, target, unit = 'ms') {
  const ratio = measured / compared;
  const cells = [work, UNITS[unit](measured), UNITS[unit](compared), target.show(ratio), target.text];
  return { cells, met: target.holds(ratio, measured) };
}

export const lineOf = ({ cells, met }) =>
  `| ${cells.join(' | ')} | ${met === undefined ? '' : met ? 'met' : '**missed**'} |`;
