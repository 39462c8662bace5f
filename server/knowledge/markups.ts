import { choice, compiling, count, flag, list, mandatory, packaged, text, type Markup } from '../wiki/markup';
import { checkTermUser } from './checks';

export function compiled(name: string, description: string, annotations: Markup['annotations'] = {}): Markup {
  return {
    name,
    description,
    compiledBy: 'KnowledgeBase',
    annotations: { ...packaged, ...annotations },
    check: checkTermUser,
  };
}

/** A panel of the running server: it belongs to packages, but adds nothing to them. */
function panel(name: string, description: string, annotations: Markup['annotations']): Markup {
  return { name, description, contentless: true, annotations: { ...packaged, ...annotations } };
}

const thresholds = {
  establishedThreshold: text('The score from which a solution is established. Default: 0.8.'),
  suggestedThreshold: text('The score from which a solution is suggested. Default: 0.3.'),
  minSupport: text('The share of relations that must be answered. Default: 0.01.'),
};
const replacedByPackages = { deprecated: 'The package decides which knowledge base is meant.' };

export const knowledgeMarkups: readonly Markup[] = [
  {
    name: 'KnowledgeBase',
    description: 'Compiles packages into a knowledge base. The content is its name.',
    annotations: {
      ...compiling,
      id: text("Its id. Default: the page's name."),
      author: text('Who wrote it.'),
      comment: text('What it is for.'),
      version: text('Its version.'),
      filename: text('The name of its download.'),
      status: text('Its editorial status.'),
      affiliation: text("The author's organisation."),
      termMatching: choice(
        'Whether letter case tells terms apart. Default: case insensitive.',
        'case sensitive',
        'case insensitive',
      ),
      'diaflux-PotentialSolutions': choice(
        'Suggests the solutions that the flowcharts can still reach.',
        'ignore',
        'suggest',
        'precise',
      ),
      importOntology: text('An ontology to take terms from.'),
    },
  },
  {
    ...compiled('Question', 'Questionnaires, questions and choices, as a dash tree.'),
    deprecatedNames: ['Questionnaire'],
  },
  compiled('Solution', 'Solutions, as a dash tree.'),
  compiled('Rule', 'Rules: `IF` condition `THEN` actions.'),
  compiled('RuleTable', 'One rule a row: conditions, then an action.'),
  compiled('AbstractionTable', 'One rule a row, with the questions and solutions in the header.', {
    actionColumns: count('How many of the last columns are actions. Default: 1.'),
  }),
  compiled('CoveringList', 'The findings that a solution explains.', {
    ...thresholds,
    description: text('What the solution means.'),
    otherQuestions: choice('How questions outside the list count.', 'ignore', 'normalValueCovered'),
  }),
  { ...compiled('CoveringListSettings', 'Defaults for all covering lists.', thresholds), contentless: true },
  compiled('Property', 'Properties of terms: `Object.property = value`.'),
  compiled('PropertyTable', 'Properties of terms, one term a row.'),
  compiled('DiaFlux', 'A flowchart, as XML.'),
  compiled('plugin-config', 'Solver settings, as XML.'),
  compiled('Description', 'A note shown with a question or solution.', {
    object: mandatory(text('The term that the note belongs to.')),
    severity: mandatory(choice('The kind of note.', 'caution', 'cautionSevere', 'note')),
    place: choice('Where it is shown.', 'above', 'below'),
    locale: text('Its language.'),
  }),
  compiled('Resource', 'A file to ship with the knowledge base.', {
    path: list('Its path inside the knowledge base.'),
    src: list('The attachment to take it from.'),
    xmlschema: text('A schema that it must fit.'),
  }),
  panel('TestCasePlayer', 'Steps through test cases.', {
    ValueOutOfRange: choice('What happens to a number outside its range.', 'skip', 'set'),
    uses: text('The package to use.', { deprecated: 'Use @package.' }),
  }),
  panel('QuickInterview', 'Asks the questions of the knowledge base.', {
    unknown: flag('Offers "unknown" as an answer.'),
    abstractions: flag('Shows abstract questions too.'),
    answers: text('How answers are laid out.'),
    language: text('The language of the prompts.'),
    inputSize: count('The width of input fields.'),
  }),
  panel('ShowSolutions', 'Shows the derived solutions.', {
    show_established: flag('Shows established solutions.'),
    show_suggested: flag('Shows suggested solutions.'),
    show_excluded: flag('Shows excluded solutions.'),
    show_abstractions: flag('Shows the values of abstract questions.'),
    end_user_mode: flag('Hides links and explanations.'),
    only_derivations: list('Shows only what lies below this term.'),
    except_derivations: list('Leaves out what lies below this term.'),
    language: text('The language of the prompts.'),
    show_digits: text('How many digits numbers show.', { deprecated: 'Use the property "digits".' }),
    master: text('The page of the knowledge base.', replacedByPackages),
  }),
];
