import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { ActiveFlowchart, InterviewState } from '../../../protocol/interview';
import { artworkOf } from '../picture/artwork';
import { Icon } from '../shared/controls';
import { reveal } from './post';

/** Below this the labels cannot be read, so a larger picture scrolls. */
const smallestScale = 0.6;

interface Props {
  state: InterviewState;
  onChoose: (flowchart: string) => void;
}

export function FlowchartSection({ state: { flowchart, flowcharts }, onChoose }: Props): VNode | null {
  if (!flowchart) return null;
  return (
    <section aria-label="Flowchart">
      <div class="flowchart-head">
        <h2 class="caption grow">Flowchart</h2>
        <select aria-label="Flowchart" value={flowchart.name} onChange={(event) => onChoose(event.currentTarget.value)}>
          {flowcharts.map(({ name, isActive }) => (
            <option key={name} value={name}>
              {isActive ? `${name} (active)` : name}
            </option>
          ))}
        </select>
      </div>
      <ul class="path" aria-label="Active path">
        {flowchart.path.length === 0 && <li class="muted">The consultation is not in this flowchart.</li>}
        {flowchart.path.map(({ label, location }, index) => (
          <li key={index}>
            {index > 0 && <Icon name="chevron-right" />}
            <button type="button" class="link" onClick={() => reveal(location)}>
              {label}
            </button>
          </li>
        ))}
      </ul>
      {flowchart.svg !== '' && <Drawing flowchart={flowchart} />}
    </section>
  );
}

function Drawing({ flowchart: { name, svg, elements, front } }: { flowchart: ActiveFlowchart }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const outer = frame.current;
    if (!outer) return;
    const artwork = artworkOf(svg);
    artwork.svg.style.minWidth = `${artwork.width * smallestScale}px`;
    outer.replaceChildren(artwork.svg);
    const node = artwork.groups.get(front ?? 0)?.getBoundingClientRect();
    const view = outer.getBoundingClientRect();
    if (node)
      outer.scrollBy(
        node.x - view.x - (view.width - node.width) / 2,
        node.y - view.y - (view.height - node.height) / 2,
      );
  }, [svg, front]);
  const follow = ({ target }: MouseEvent) => {
    const index = (target as Element).closest('[data-element]')?.getAttribute('data-element');
    const location = index ? elements[Number(index)] : undefined;
    if (location) reveal(location);
  };
  return (
    <div ref={frame} class="drawing themed-picture" role="img" aria-label={`The flowchart ${name}`} onClick={follow} />
  );
}
