/** Plugins, variables and access rules. */
import { syntaxCodes } from '../../markup/codes';
import { parameterValue, pluginName } from '../../markup/directives';
import { problem, type Problem } from '../../markup/problem';
import { subSlice, type Slice } from '../../markup/text';
import type { AccessRule, Plugin, Variable } from '../../markup/tree';
import { didYouMean, nearest } from '../../runtime/nearest';
import { listed, quoted } from '../../runtime/words';
import { wikiCodes } from '../codes';
import type { Wiki } from '../memo/query';
import { KNOWWE_HANDLERS, pluginsPoint } from '../plugins';
import { settingsOf } from '../settings';
import { factsOf } from '../page-facts';
import { isKnownVariable, variableNames } from '../variables';

export const ACCESS_ACTIONS = ['view', 'comment', 'upload', 'edit', 'rename', 'modify', 'delete'];

export function checkDirectives(wiki: Wiki, file: string): Problem[] {
  const problems: Problem[][] = [];
  for (const node of factsOf(wiki, file).inlines) {
    if (node.kind === 'plugin') problems.push(checkPlugin(wiki, node));
    else if (node.kind === 'variable') problems.push(checkVariable(wiki, file, node));
    else if (node.kind === 'access') problems.push(checkAccessRule(node));
  }
  return problems.flat();
}

function checkPlugin(wiki: Wiki, plugin: Plugin): Problem[] {
  const name = pluginName(plugin);
  const specs = wiki.registry.all(pluginsPoint);
  const spec = specs.find((one) => one.name === name);
  if (!spec)
    return checkUnknownPlugin(
      wiki,
      plugin,
      specs.map((one) => one.name),
    );
  if (plugin.handler) return checkHandler(wiki, plugin.handler);

  const problems = plugin.parameters.flatMap(({ name: key }) => {
    const suggestion = spec.parameters.includes(key.text) ? undefined : nearest(key.text, spec.parameters);
    if (suggestion === undefined) return [];
    return problem(
      syntaxCodes.pluginParameter,
      key,
      `${name} ignores ${quoted(key.text)}.${didYouMean(suggestion)}`,
      suggestion,
    );
  });
  if (spec.required !== undefined && parameterValue(plugin, spec.required) === undefined) {
    problems.push(
      problem(wikiCodes.missingParameter, plugin.name, `${name} needs the parameter ${spec.required}='...'.`),
    );
  }
  return problems;
}

function isThirdParty(wiki: Wiki, name: string): boolean {
  return settingsOf(wiki).markups?.some((listedName) => listedName.toLowerCase() === name.toLowerCase()) ?? false;
}

function checkUnknownPlugin(wiki: Wiki, plugin: Plugin, known: readonly string[]): Problem[] {
  const name = subSlice(plugin.name, plugin.name.text.lastIndexOf('.') + 1);
  const hasForeignPackage =
    name.start > plugin.name.start && !/^(?:org\.apache\.wiki|com\.ecyrd\.jspwiki)\./.test(plugin.name.text);
  if (hasForeignPackage || isThirdParty(wiki, name.text)) return [];
  if (name.text === '') return [problem(wikiCodes.unknownPlugin, plugin, 'A plugin name is missing here.')];
  const suggestion =
    known.find((one) => one === `${name.text}Plugin`) ?? nearest(name.text, [...known, 'ALLOW', 'SET', 'INSERT']);
  const advice =
    suggestion === undefined
      ? ' If your server has it, list it under "markups" in knowci.json.'
      : didYouMean(suggestion);
  return [problem(wikiCodes.unknownPlugin, name, `There is no plugin ${quoted(name.text)}.${advice}`, suggestion)];
}

function checkHandler(wiki: Wiki, handler: Slice): Problem[] {
  if (
    KNOWWE_HANDLERS.some((one) => one.toLowerCase() === handler.text.toLowerCase()) ||
    isThirdParty(wiki, handler.text)
  )
    return [];
  const suggestion = nearest(handler.text, KNOWWE_HANDLERS);
  return [
    problem(
      wikiCodes.unknownPlugin,
      handler,
      `KnowWEPlugin has no handler ${quoted(handler.text)}.${didYouMean(suggestion)}`,
      suggestion,
    ),
  ];
}

function checkVariable(wiki: Wiki, file: string, { name }: Variable): Problem[] {
  if (isKnownVariable(wiki, file, name.text)) return [];
  const suggestion = nearest(name.text, variableNames(wiki, file));
  const advice =
    suggestion === undefined ? ` Set it with [{SET ${name.text.slice(0, 100)}='...'}].` : didYouMean(suggestion);
  return [problem(wikiCodes.unknownVariable, name, `There is no variable ${quoted(name.text)}.${advice}`, suggestion)];
}

function checkAccessRule(rule: AccessRule): Problem[] {
  const { keyword, action, names } = rule;
  const problems: Problem[] = [];
  if (keyword.text === 'DENY') {
    problems.push(
      problem(
        wikiCodes.deny,
        keyword,
        'A server reads DENY like ALLOW, so this rule grants access. Use ALLOW for those who should have it.',
      ),
    );
  }
  if (!ACCESS_ACTIONS.includes(action.text.toLowerCase())) {
    const suggestion = nearest(action.text, ACCESS_ACTIONS);
    const message = `${quoted(action.text)} is not an action: use ${listed(ACCESS_ACTIONS, 'or')}.${didYouMean(suggestion)}`;
    problems.push(problem(wikiCodes.invalidAccessRule, action.text === '' ? keyword : action, message, suggestion));
  } else if (names.length === 0) {
    problems.push(
      problem(wikiCodes.invalidAccessRule, rule, 'The rule names nobody. Add users, groups or roles after the action.'),
    );
  }
  return problems;
}
