import { code } from '../../markup/problem';

export const graphCodes = {
  variables: code('graph/variables', 'error', 'The query of a visualization does not select exactly three variables.'),
  unknownConfig: code('graph/unknown-config', 'error', 'No `%%VisualizationConfig` of this name is in the ontology.'),
  ambiguousConfig: code('graph/ambiguous-config', 'warning', 'Several configs have this name, and the first counts.'),
  design: code('graph/design', 'warning', 'The style sheet of `@design` is missing, or part of it is left out.'),
};
