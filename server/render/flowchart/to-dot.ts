/** A flowchart for use in other tools, which lay it out themselves. */
import { palette } from '../../../protocol/picture';
import type { FlowDrawing } from '../../knowledge/model';
import { dotAttributes, dotString } from '../dot';
import type { Figure, Figures, Look } from './figures';

const SHAPES: Record<Look['shape'], string> = {
  pill: 'oval',
  box: 'box',
  framed: 'component',
  hexagon: 'hexagon',
  note: 'note',
};

export function toDot({ name }: FlowDrawing, { figures, links }: Figures): string {
  const statements = [
    `graph ${dotAttributes({ label: name, labelloc: 't', fontname: 'Helvetica' })}`,
    `node ${dotAttributes({ fontname: 'Helvetica', fontsize: 12, fontcolor: palette.ink })}`,
    `edge ${dotAttributes({ fontname: 'Helvetica', fontsize: 11, color: palette.line })}`,
    ...figures.map(nodeStatement),
    ...links.map(({ edge: { origin, target, label } }) => {
      return `${dotString(origin)} -> ${dotString(target)}${label === '' ? '' : ` ${dotAttributes({ label })}`}`;
    }),
  ];
  return `digraph ${dotString(name)} {\n${statements.map((statement) => `  ${statement};\n`).join('')}}\n`;
}

function nodeStatement({ node, look }: Figure): string {
  const attributes = {
    label: `${look.caption}\n${node.label}`,
    shape: SHAPES[look.shape],
    style: look.dashed ? 'filled,dashed' : 'filled',
    color: look.stroke,
    fillcolor: look.fill,
  };
  return `${dotString(node.id)} ${dotAttributes(attributes)}`;
}
