import {
  choice,
  count,
  flag,
  list,
  mandatory,
  packaged,
  text,
  type AnnotationSpec,
  type Markup,
} from '../../wiki/markup';
import { checkVisualization } from './check';
import { LAYOUTS, LITERAL_MODES, NODE_KINDS, OVERLAPS, RANK_DIRECTIONS, styleAnnotation } from './options';

function pixels(description: string): AnnotationSpec {
  return text(description, { format: { pattern: /^0*[1-9]\d*\s*(?:px)?$/i, description: 'a number of pixels' } });
}

const appearance = {
  size: pixels('The most pixels in either direction.'),
  width: pixels('The greatest width in pixels.'),
  height: pixels('The greatest height in pixels.'),
  format: choice('The format that the picture is exported in. Default: svg.', 'svg', 'png'),
  language: list('A preferred language for labels.'),
  colors: text('A property whose values colour classes, their instances and properties.'),
  dotAddLine: list("A line in Graphviz's DOT language."),
  showLabels: text('true, false, or the label properties to use, divided by commas. Default: true.'),
  showInverse: flag('Draws inverse relations as two edges. Default: false.'),
  visualization: choice('Accepted and ignored.', 'wheel', 'force'),
  rankDir: choice('The direction of the layout. Default: LR.', ...RANK_DIRECTIONS),
  literals: choice('How literals are shown. Default: TABLE.', ...LITERAL_MODES),
  layout: choice('The Graphviz layout. Default: DOT.', ...LAYOUTS),
};

const styling = {
  design: text('An attached CSS file for the picture.'),
  rankSame: list('Nodes that share a rank, divided by commas.'),
  ...Object.fromEntries(
    NODE_KINDS.map((kind) => [styleAnnotation(kind), text(`\`key="value"\` pairs for ${kind} nodes.`)]),
  ),
  overlap: choice('How layouts other than DOT keep nodes apart.', ...OVERLAPS),
};

const selection = {
  successors: count('How many steps outgoing edges are followed.'),
  predecessors: count('How many steps incoming edges are followed.'),
  excludeNodes: list('Nodes to leave out, divided by commas.'),
  excludeRelations: list('Relations to leave out, divided by commas.'),
  filterRelations: list('The only relations to show, divided by commas.'),
  showProperties: flag('Shows properties as nodes. Default: true.'),
  showOutgoingEdges: flag('Shows stubs for edges that leave the picture. Default: false.'),
};
const showClasses = flag('Shows classes as nodes. Default: true.');
const showRedundant = flag('Keeps self-loops, double edges and super-properties. Default: false.');
const timeout = text('The time limit for the query, and for the layout. Default: 60 s.');

const caption = { title: text('A caption, followed by the date and time.') };

const drawing = {
  showRedundant,
  timeout,
  isVisTemplateForClass: text('Offers this picture for each instance of the class.'),
  config: list('The name of a %%VisualizationConfig.'),
  asynchronous: text('Lets a server show the page before the picture.'),
};

function notOnServer(specs: Record<string, AnnotationSpec>): Record<string, AnnotationSpec> {
  return Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, { ...spec, notOnServer: true }]));
}

export const graphMarkups: readonly Markup[] = [
  {
    name: 'SparqlVisualization',
    deprecatedNames: ['SparqlVis'],
    description: 'Draws each row of a query with three variables as an edge.',
    compiledBy: 'Ontology',
    annotations: {
      ...packaged,
      ...appearance,
      ...styling,
      ...notOnServer({ ...selection, showClasses }),
      ...drawing,
      ...caption,
      templateDefaultConcept: text('What `%1$` stands for when no node was chosen.'),
      linkMode: { ...choice('How nodes link.', 'JUMP', 'BROWSE'), deprecated: 'It has no effect.' },
    },
    check: checkVisualization,
  },
  {
    name: 'ConceptVisualization',
    deprecatedNames: ['Vis'],
    description: 'Draws the surroundings of a term.',
    compiledBy: 'Ontology',
    annotations: {
      concept: mandatory(list('The terms to start from, divided by commas.')),
      ...appearance,
      ...selection,
      showClasses,
      ...drawing,
      ...notOnServer({ ...packaged, ...styling, ...caption }),
    },
    check: checkVisualization,
  },
  {
    name: 'VisualizationConfig',
    deprecatedNames: ['VisConfig'],
    description: 'Annotations that several visualizations share.',
    compiledBy: 'Ontology',
    annotations: {
      name: mandatory(text('The name that @config uses.')),
      master: text('The page of the ontology.'),
      ...appearance,
      ...styling,
      ...selection,
      showClasses,
      ...notOnServer({ ...packaged, ...caption, showRedundant, timeout }),
    },
    check: checkVisualization,
  },
  {
    name: 'SparqlVisDesign',
    description: 'CSS for visualizations, which `@design` finds by its name.',
    annotations: { ...packaged, name: mandatory(text("The design's name.")) },
  },
];
