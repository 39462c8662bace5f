import { code } from '../markup/problem';

export const knowledgeCodes = {
  syntax: code(
    'knowledge/syntax',
    'error',
    'A dash tree, condition, rule, table, list or property cannot be read, and is left out.',
  ),
  wrongKind: code(
    'knowledge/wrong-kind',
    'error',
    'The term exists, but is of another kind than its place needs, such as a solution in the place of a question.',
  ),
  wrongType: code('knowledge/wrong-type', 'error', "A value, comparison or setting does not fit the question's type."),
  invalidValue: code('knowledge/invalid-value', 'error', 'A score, range, threshold or property value is not valid.'),
  unknownProperty: code('knowledge/unknown-property', 'error', 'There is no property of this name.'),
  conflict: code(
    'knowledge/conflict',
    'error',
    'Two definitions of one term, or two values of one property, contradict each other.',
  ),
  cycle: code('knowledge/cycle', 'error', 'A questionnaire, question or solution stands below itself.'),
  order: code('knowledge/order', 'warning', 'Two definitions list the same children or choices in different orders.'),
  noEffect: code('knowledge/no-effect', 'warning', 'The text is accepted, but does not do what it seems to.'),
  notEvaluated: code(
    'knowledge/not-evaluated',
    'warning',
    'A part of `eval(...)`, such as a time function, is not evaluated here and gives no value.',
  ),
  flowchartXml: code('flowchart/xml', 'error', "A flowchart's XML is incomplete, or uses a node id twice."),
  flowchartEdge: code(
    'flowchart/edge',
    'error',
    'An edge joins a node that does not exist, enters a start node, leaves an exit node, or leaves a call without a guard.',
  ),
  noAutostart: code('flowchart/no-autostart', 'warning', 'No flowchart of the knowledge base starts by itself.'),
};
