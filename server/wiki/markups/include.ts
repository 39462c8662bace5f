import { checkInclude } from '../includes/check';
import { choice, text, type Markup } from '../markup';

export const includeMarkup: Markup = {
  name: 'Include',
  description: 'Shows other pages, or chapters of them, one entry a line.',
  annotations: {
    frame: choice('Frames the included text, with a link to its source.', 'hide', 'show'),
    definition: choice('Also shows the list of entries.', 'hide', 'show'),
    zoom: text('The size of the included text: `80%`, `80` or `0.8`.'),
    title: text('The title in the title block.'),
    project: text('The project in the title block.'),
    author: text('The author in the title block.'),
    template: text('An attached Word file whose styles the export takes.'),
    urlParameter: text('Variables for the included text: `a=1&b=2`.'),
    version: text("The document's version.", {
      format: { pattern: /^\d+(?:\.\d+)*$/, description: 'digits with dots between them' },
    }),
  },
  check: checkInclude,
};
