import type { VNode } from 'preact';
import type { PictureMark, ShownDrawing } from '../../../protocol/picture';
import { Button, Icon, IconButton } from '../shared/controls';
import { moveAmongRows } from '../shared/keys';
import { describe } from './artwork';
import { post } from './post';

interface CardProps {
  drawing: ShownDrawing;
  index: number;
  onClose: () => void;
}

/** What the selected node or edge is, and where it leads. */
export function Card({ drawing, index, onClose }: CardProps): VNode | null {
  const element = drawing.elements[index];
  if (!element) return null;
  return (
    <section class="card" aria-label="Selection">
      <header>
        <h2 class="grow prose">{describe(drawing, element)}</h2>
        <IconButton icon="close" label="Close" onClick={onClose} />
      </header>
      {element.detail && <p class="muted prose">{element.detail}</p>}
      <div class="actions">
        {element.offers.map(({ title, address }) => (
          <Button key={title} icon="type-hierarchy" onClick={() => post({ kind: 'follow', address })}>
            {title}
          </Button>
        ))}
        {element.hasPlace && (
          <Button secondary icon="go-to-file" onClick={() => post({ kind: 'open', element: index })}>
            Go to definition
          </Button>
        )}
      </div>
    </section>
  );
}

interface RemarksProps {
  drawing: ShownDrawing;
  chosen: PictureMark | undefined;
  onChoose: (mark: PictureMark | undefined) => void;
}

export function Remarks({ drawing: { marks, notes }, chosen, onChoose }: RemarksProps): VNode | null {
  if (marks.length + notes.length === 0) return null;
  return (
    <ul class="remarks" aria-label="Problems and notes" onKeyDown={moveAmongRows}>
      {marks.map((mark) => (
        <li key={mark.message}>
          <button
            type="button"
            class="row"
            aria-pressed={mark === chosen}
            onClick={() => onChoose(mark === chosen ? undefined : mark)}
          >
            <Icon name={mark.severity} tone={mark.severity} label={mark.severity} />
            <span class="grow prose">{mark.message}</span>
          </button>
        </li>
      ))}
      {notes.map((note) => (
        <li key={note} class="row muted">
          <Icon name="info" />
          <span class="grow prose">{note}</span>
        </li>
      ))}
    </ul>
  );
}
