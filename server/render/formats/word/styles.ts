/** The styles and list definitions of a Word export. Sizes are in half points, and distances in twentieths of a point. */
import {
  BorderStyle,
  LevelFormat,
  ShadingType,
  type ILevelsOptions,
  type IParagraphStyleOptions,
  type IStylesOptions,
} from 'docx';

export const COLORS = {
  ink: '1F2937',
  muted: '5B6575',
  line: 'D0D5DD',
  surface: 'F3F4F6',
  accent: '1F4E8C',
  red: 'C93434',
};
export const MONOSPACE = 'Consolas';
export const INDENT = 360;
export const LIST_LEVELS = 9;
/** Of A4 with margins of an inch. */
export const TEXT_WIDTH = 9026;

export const shade = (fill: string): { type: 'clear'; fill: string } => ({ type: ShadingType.CLEAR, fill });

const heading = (size: number, outlineLevel: number): Pick<IParagraphStyleOptions, 'run' | 'paragraph'> => ({
  run: { size, bold: true, color: COLORS.accent },
  paragraph: { keepNext: true, outlineLevel, spacing: { before: size * 11, after: 100 } },
});

const style = (name: string, options: Pick<IParagraphStyleOptions, 'run' | 'paragraph'>): IParagraphStyleOptions => ({
  id: name.replaceAll(' ', ''),
  name,
  basedOn: 'Normal',
  quickFormat: true,
  ...options,
});

const box = (name: string, color: string, fill: string): IParagraphStyleOptions =>
  style(name, {
    paragraph: {
      shading: shade(fill),
      indent: { left: 160 },
      border: { left: { style: BorderStyle.SINGLE, size: 18, color, space: 6 } },
    },
  });

export const STYLES: IStylesOptions = {
  default: {
    document: {
      run: { font: 'Arial', size: 21, color: COLORS.ink },
      paragraph: { spacing: { after: 120, line: 264, lineRule: 'auto' } },
    },
    title: { run: { size: 56, bold: true }, paragraph: { spacing: { after: 120 } } },
    heading1: heading(34, 0),
    heading2: heading(28, 1),
    heading3: heading(24, 2),
    heading4: heading(22, 3),
    heading5: heading(22, 4),
    heading6: heading(22, 5),
    listParagraph: { paragraph: { spacing: { after: 60 } } },
  },
  paragraphStyles: [
    { id: 'Normal', name: 'Normal', quickFormat: true },
    style('Subtitle', { run: { size: 26, color: COLORS.muted }, paragraph: { spacing: { after: 40 } } }),
    style('Caption', { run: { size: 18, color: COLORS.muted }, paragraph: { spacing: { after: 160 } } }),
    style('Label', { run: { bold: true }, paragraph: { keepNext: true, spacing: { before: 160, after: 60 } } }),
    style('Code', { run: { font: MONOSPACE, size: 18 }, paragraph: { shading: shade(COLORS.surface) } }),
    style('Table Text', { run: { size: 20 }, paragraph: { spacing: { before: 40, after: 40 } } }),
    style('Contents', { paragraph: { spacing: { after: 30 } } }),
    box('Information', '2F6FC4', 'E8F0FC'),
    box('Warning', 'B7791F', 'FDF3DC'),
    box('Error', COLORS.red, 'FCEAEA'),
    box('Quote', COLORS.line, 'FFFFFF'),
  ],
};

export function listLevels(isOrdered: boolean): ILevelsOptions[] {
  return Array.from({ length: LIST_LEVELS }, (_, level) => ({
    level,
    format: isOrdered ? LevelFormat.DECIMAL : LevelFormat.BULLET,
    text: isOrdered ? `%${level + 1}.` : level % 2 ? '–' : '•',
    style: { paragraph: { indent: { left: INDENT * (level + 1), hanging: 280 } } },
  }));
}
