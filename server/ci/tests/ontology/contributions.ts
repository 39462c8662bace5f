import { contribute, type Contribution } from '../../../wiki/registry';
import { testsPoint } from '../../test';
import { compilerHasErrors } from './compiler-has-errors';
import { compilerHasWarnings } from './compiler-has-warnings';
import { functionalProperty } from './functional-property';
import { singleTermDefinition } from './single-term-definition';
import { termnameConvention } from './termname-convention';
import { uriPatternTest } from './uri-pattern-test';

export const ontologyTestContributions: readonly Contribution[] = [
  contribute(testsPoint, [
    compilerHasErrors,
    compilerHasWarnings,
    singleTermDefinition,
    termnameConvention,
    functionalProperty,
    uriPatternTest,
  ]),
];
