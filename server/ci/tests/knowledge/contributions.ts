import { contribute, type Contribution } from '../../../wiki/registry';
import { testsPoint } from '../../test';
import { abnormality } from './abnormality';
import { ambiguousEdge } from './ambiguous-edge';
import { combinedFlowRuleAbstraction } from './combined-flow-rule-abstraction';
import { combinedFlowRuleSolution } from './combined-flow-rule-solution';
import { conflictingAssignment } from './conflicting-assignment';
import { cyclicFlow } from './cyclic-flow';
import { duplicatePaths } from './duplicate-paths';
import { emptyQuestionnaire } from './empty-questionnaire';
import { incompleteChoiceQuestion } from './incomplete-choice-question';
import { informationGain } from './information-gain';
import { interviewLength } from './interview-length';
import { missingEdge } from './missing-edge';
import { noAutostart } from './no-autostart';
import { singleAlternative } from './single-alternative';
import { standardQuestionDerivedByAbstraction } from './standard-question-derived-by-abstraction';
import { unusedFlow } from './unused-flow';
import { unusedNode } from './unused-node';

export const knowledgeTestContributions: readonly Contribution[] = [
  contribute(testsPoint, [
    abnormality,
    ambiguousEdge,
    combinedFlowRuleAbstraction,
    combinedFlowRuleSolution,
    conflictingAssignment,
    cyclicFlow,
    duplicatePaths,
    emptyQuestionnaire,
    incompleteChoiceQuestion,
    informationGain,
    interviewLength,
    missingEdge,
    noAutostart,
    singleAlternative,
    standardQuestionDerivedByAbstraction,
    unusedFlow,
    unusedNode,
  ]),
];
