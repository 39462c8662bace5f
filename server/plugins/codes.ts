import { code } from '../markup/problem';

export const extensionCodes = {
  notFound: code('extension/not-found', 'error', 'A plugin listed in `knowci.json` has no readable `package.json`.'),
  invalidManifest: code(
    'extension/invalid-manifest',
    'error',
    "A plugin's manifest lacks a parameter, has one of the wrong type, or extends a point that does not exist.",
  ),
  incompatible: code('extension/incompatible', 'error', 'A plugin needs another version of KnowCI.'),
  missingRequirement: code(
    'extension/missing-requirement',
    'error',
    'A plugin requires another that is not listed, has the wrong version or cannot be used.',
  ),
  cycle: code('extension/cycle', 'error', 'Plugins require each other.'),
  duplicate: code(
    'extension/duplicate',
    'error',
    'Two plugins or extensions have one id, or an extension has a name that is taken.',
  ),
  failed: code('extension/failed', 'error', "A plugin's code cannot be loaded, or threw an exception."),
  notAllowed: code(
    'extension/not-allowed',
    'warning',
    "A plugin's code is not run, because the workspace is not trusted or `--allow-plugins` is missing.",
  ),
  problem: code('extension/problem', 'error', "A plugin's markup found this in one of its blocks."),
};

export const scriptCodes = {
  syntax: code('script/syntax', 'error', 'The script of a `%%CITest` is not valid JavaScript, or is asynchronous.'),
  groovy: code('script/groovy', 'error', 'The script of a `%%CITest` is Groovy. It has to be JavaScript.'),
  duplicateName: code('script/duplicate-name', 'error', 'Another test has the name of this `%%CITest`.'),
};
