import { testSourcesPoint } from '../ci/installed-tests';
import { codesPoint } from '../wiki/codes';
import { markupsPoint } from '../wiki/markup';
import { contribute } from '../wiki/registry';
import { extensionCodes, scriptCodes } from './codes';
import { scriptMarkup } from './scripts/markup';
import { scriptTests } from './scripts/script-tests';

export const pluginContributions = [
  contribute(codesPoint, [...Object.values(extensionCodes), ...Object.values(scriptCodes)]),
  contribute(markupsPoint, [scriptMarkup]),
  contribute(testSourcesPoint, [scriptTests]),
];
