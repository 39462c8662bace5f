import { contribute, type Contribution } from '../../wiki/registry';
import { picturesPoint } from '../picture';
import { flowchartPictures } from './picture';

export const flowchartContributions: readonly Contribution[] = [contribute(picturesPoint, [flowchartPictures])];
