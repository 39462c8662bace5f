/** A flowchart for use in other tools, which lay it out themselves. */
import { palette, type PictureMark } from '../../../protocol/picture';
import type { FlowDrawing } from '../../knowledge/model';
import { DOT_FONT, dotAttributes, dotString } from '../dot';
import { accentsOf } from './accents';
import type { Figure, Figures, Look } from './figures';

const SHAPES: Record<Look['shape'], string> = {
  pill: 'oval',
  box: 'box',
  framed: 'component',
  hexagon: 'hexagon',
  note: 'note',
};

export function toDot({ name }: FlowDrawing, { figures, links }: Figures, marks: readonly PictureMark[]): string {
  const accents = accentsOf(marks);
  const statements = [
    `graph ${dotAttributes({ label: name, labelloc: 't', fontname: DOT_FONT })}`,
    `node ${dotAttributes({ fontname: DOT_FONT, fontsize: 12, fontcolor: palette.ink })}`,
    `edge ${dotAttributes({ fontname: DOT_FONT, fontsize: 11, color: palette.line })}`,
    ...figures.map((figure, index) => nodeStatement(figure, accents.get(index))),
    ...links.map(({ edge: { origin, target, label } }, index) => {
      const attributes = { ...(label !== '' && { label }), ...accented(accents.get(figures.length + index)) };
      const list = Object.keys(attributes).length > 0 ? ` ${dotAttributes(attributes)}` : '';
      return `${dotString(origin)} -> ${dotString(target)}${list}`;
    }),
  ];
  return `digraph ${dotString(name)} {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}

function accented(color: string | undefined): Record<string, string | number> {
  return color === undefined ? {} : { color, penwidth: 2.5 };
}

function nodeStatement({ node, look }: Figure, accent: string | undefined): string {
  const attributes = {
    label: `${look.caption}\n${node.label}`,
    shape: SHAPES[look.shape],
    style: look.dashed ? 'filled,dashed' : 'filled',
    color: look.stroke,
    fillcolor: look.fill,
    ...accented(accent),
  };
  return `${dotString(node.id)} ${dotAttributes(attributes)}`;
}
