import { choice, flag, list, mandatory, packaged, text, type AnnotationSpec, type Markup } from '../../wiki/markup';

const appearance = {
  size: text('The most pixels in either direction.'),
  width: text('The width in pixels.'),
  height: text('The height in pixels.'),
  format: text('svg or png.'),
  language: list('A preferred language for labels.'),
  colors: text('A property whose values colour classes and properties.'),
  dotAddLine: text('A line of DOT.'),
  showLabels: text('true, false, or the label properties to use.'),
  showInverse: flag('Draws inverse relations as two edges.'),
  visualization: choice('Accepted and ignored.', 'wheel', 'force'),
  rankDir: choice('The direction of the layout. Default: LR.', 'LR', 'RL', 'TB', 'BT'),
  literals: choice('How literals are shown. Default: TABLE.', 'OFF', 'TABLE', 'NODES'),
  layout: choice('The Graphviz layout. Default: DOT.', 'DOT', 'NEATO', 'FDP', 'CIRCO', 'TWOPI'),
};

const styling = {
  design: text('An attached CSS file for the picture.'),
  rankSame: text('Nodes that share a rank, divided by commas.'),
  ...Object.fromEntries(
    ['Class', 'Instance', 'Property', 'Blank', 'Literal'].map((kind) => [
      `add${kind}NodeStyle`,
      text(`\`key="value"\` pairs for ${kind.toLowerCase()} nodes.`),
    ]),
  ),
  overlap: choice(
    'How Graphviz keeps nodes apart.',
    ...'TRUE FALSE SCALEXY SCALE COMPRESS VPSC VORONOI ORTHO ORTHOXY ORTHOYX PORTHO PORTHOXY PORTHOYX'.split(' '),
  ),
};

const selection = {
  successors: text('How far outgoing edges are followed.'),
  predecessors: text('How far incoming edges are followed.'),
  excludeNodes: text('Nodes to leave out, divided by commas.'),
  excludeRelations: text('Relations to leave out, divided by commas.'),
  filterRelations: text('The only relations to show, divided by commas.'),
  showProperties: flag('Shows properties as nodes.'),
  showOutgoingEdges: flag('Shows stubs for edges that leave the picture.'),
};
const showClasses = flag('Shows classes as nodes.');

const drawing = {
  showRedundant: flag('Keeps self-loops, double edges and super-properties.'),
  isVisTemplateForClass: text('Offers this picture for each instance of the class.'),
  timeout: text('The time limit.'),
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
      ...notOnServer(selection),
      ...drawing,
      title: text('A caption, followed by the date and time.'),
      templateDefaultConcept: text('What `%1$` stands for when no node was chosen.'),
      linkMode: { ...choice('How nodes link.', 'JUMP', 'BROWSE'), deprecated: 'It has no effect.' },
    },
  },
  {
    name: 'ConceptVisualization',
    deprecatedNames: ['Vis'],
    description: 'Draws the surroundings of a term.',
    compiledBy: 'Ontology',
    annotations: {
      concept: mandatory(text('The terms to start from, divided by commas.')),
      ...appearance,
      ...selection,
      showClasses,
      ...drawing,
    },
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
    },
  },
  {
    name: 'SparqlVisDesign',
    description: 'A named design for visualizations.',
    annotations: { ...packaged, name: mandatory(text("The design's name.")) },
  },
];
