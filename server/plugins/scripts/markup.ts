import { choice, list, mandatory, text, type Markup } from '../../wiki/markup';
import { OBJECT_KINDS } from '../api/test-call';
import { checkName, PARAMETER, SCRIPT_MARKUP } from './declaration';
import { scriptProblem } from './syntax';

export const scriptMarkup: Markup = {
  name: SCRIPT_MARKUP,
  description: 'Defines a CI test by a JavaScript body. Dashboards call it by its name.',
  annotations: {
    name: mandatory(
      text('What dashboards call the test; unique in the wiki.', {
        format: { pattern: /^("?)[^\s"]+\1$/, description: 'one word' },
      }),
    ),
    description: text('What the test looks for.'),
    object: choice('What the script runs on, once for each. Default: Article.', ...Object.keys(OBJECT_KINDS)),
    parameter: {
      ...list('An argument of the test: its name (with `?` if optional), its type and what it means.'),
      format: { pattern: PARAMETER, description: 'a name and a type (text, regex, number or percentage)' },
    },
  },
  check: (wiki, _block, id) => [...checkName(wiki, id), scriptProblem(wiki, id) ?? []].flat(),
};
