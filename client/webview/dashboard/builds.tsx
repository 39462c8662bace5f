import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { BuildSummary } from '../../../protocol/results';
import { count, statusWords } from '../../wording';
import { indexAfterKey } from '../shared/keys';
import { ago, buildName, causeWords, duration, fullDate, names } from './format';
import { StatusIcon } from './status-icon';

const listed = 10;

interface BuildsProps {
  /** Newest first. */
  builds: readonly BuildSummary[];
  chosen: BuildSummary;
  onChoose: (build: BuildSummary) => void;
}

function describe(build: BuildSummary): string {
  return `${buildName(build)}: ${statusWords[build.status]}, ${count(build.findingCount, 'finding')}, ${fullDate(build.date)}`;
}

function passedFraction({ testCounts }: BuildSummary): number {
  return (
    testCounts.success /
    Math.max(
      1,
      Object.values(testCounts).reduce((sum, amount) => sum + amount),
    )
  );
}

/** A bar for each build, oldest first, in the colour of its status and as tall as its share of passed tests. */
export function Trend({ builds, chosen, onChoose }: BuildsProps): VNode {
  const index = builds.indexOf(chosen);
  const onKeyDown = (event: KeyboardEvent) => {
    const steps: Partial<Record<string, number>> = { ArrowLeft: 1, ArrowDown: 1, ArrowRight: -1, ArrowUp: -1 };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    onChoose(builds[index + step] ?? chosen);
  };
  return (
    <div
      class="trend"
      role="slider"
      tabIndex={0}
      aria-label="Trend"
      aria-valuemin={1}
      aria-valuemax={builds.length}
      aria-valuenow={builds.length - index}
      aria-valuetext={describe(chosen)}
      onKeyDown={onKeyDown}
    >
      {Array.from({ length: Math.max(0, 20 - builds.length) }, (_, slot) => (
        <div key={slot} class="bar vacant" />
      ))}
      {builds.toReversed().map((build) => (
        <div
          key={build.date}
          class={build === chosen ? 'bar chosen' : 'bar'}
          title={describe(build)}
          onClick={() => onChoose(build)}
        >
          <div class={build.status} style={{ height: `${35 + 65 * passedFraction(build)}%` }} />
        </div>
      ))}
    </div>
  );
}

export function BuildList({ builds, chosen, onChoose }: BuildsProps): VNode {
  // An older build that was chosen in the trend joins the list.
  const shown = builds.filter((build, index) => index < listed || build === chosen);
  const index = shown.indexOf(chosen);
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => keepInView(list.current, index), [index]);
  const onKeyDown = (event: KeyboardEvent) => {
    const next = shown[indexAfterKey(event, index, shown.length) ?? -1];
    if (next) onChoose(next);
  };
  return (
    <ul
      ref={list}
      class="build-list"
      role="listbox"
      aria-label="Newest builds"
      aria-activedescendant={`build-${index}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {shown.map((build, position) => (
        <li
          key={build.date}
          id={`build-${position}`}
          class="row"
          role="option"
          aria-selected={build === chosen}
          title={describe(build)}
          onClick={() => onChoose(build)}
        >
          <StatusIcon status={build.status} />
          <span class="number">{buildName(build)}</span>
          <span class="grow">
            <span class="outcome one-line">
              {build.findingCount > 0 ? count(build.findingCount, 'finding') : statusWords[build.status]}
              {build.frozenCount !== undefined && (
                <span class="muted"> · {build.frozenCount.toLocaleString('en')} frozen</span>
              )}
            </span>
            <span class="more muted small one-line">
              {names(build.authors) || causeWords[build.cause]} · {duration(build.durationMs)}
            </span>
          </span>
          <span class="muted small">{ago(build.date)}</span>
        </li>
      ))}
    </ul>
  );
}

/** Scrolls the list alone; scrollIntoView would move the whole page too. */
function keepInView(list: HTMLElement | null, index: number): void {
  const row = list?.children[index];
  if (!list || !(row instanceof HTMLElement)) return;
  const lowest = row.offsetTop + row.offsetHeight - list.clientHeight;
  list.scrollTop = Math.min(row.offsetTop, Math.max(list.scrollTop, lowest));
}
