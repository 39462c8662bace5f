/** A picture as the picture view gets it. */
import type { ShownPicture } from '../../protocol/picture';
import { pictureBlocksOf, pictureSourceOf, type Picture } from '../render/picture';
import { marksOn, remarksIn } from '../render/picture-marks';
import { titleOf } from '../wiki/articles';
import { fileOfBlock, type BlockId } from '../wiki/blocks';
import type { Session } from './session';

export function pictureTitle({ live }: Session, id: BlockId): string {
  const file = fileOfBlock(id);
  const source = pictureSourceOf(live, id);
  const blocks = pictureBlocksOf(live, file);
  const number = blocks.length > 1 ? ` ${blocks.indexOf(id) + 1}` : '';
  return source?.name?.(live, id) || `${titleOf(live, file)}: ${source?.noun ?? 'picture'}${number}`;
}

/** Throws Pending. */
export function shownPicture(session: Session, title: string, picture: Picture): ShownPicture {
  if (picture.kind === 'message') {
    const { title: heading, advice, place } = picture;
    return { kind: 'message', title, heading, advice, location: place && session.locationOf(place) };
  }
  const { svg, css, keepsColors = false, notes = [], format = 'svg' } = picture;
  const elements = picture.elements.map(({ kind, label, detail, ends, place, offers = [] }) => ({
    kind,
    label,
    detail,
    ends,
    hasPlace: place !== undefined,
    offers: offers.map(({ title: offer, block, concept }) => {
      const file = fileOfBlock(block);
      const index = pictureBlocksOf(session.live, file).indexOf(block) + 1;
      return { title: offer, address: { uri: session.uriOf(file), index, concept } };
    }),
  }));
  const marks = marksOn(session.live, picture, (file) => remarksIn(session.live, file, session.findings.in(file)));
  return { kind: 'drawing', title, svg: svg.text, css, keepsColors, elements, marks, notes, format };
}
