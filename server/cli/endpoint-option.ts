import { Option, type Command } from 'commander';
import { parseEndpoint, setEndpoints, URL_RULE } from '../ontology/sparql/endpoint/endpoints';
import { quoted } from '../runtime/words';
import { CallError } from './exit';
import { repeated } from './options';

const COMMANDS_WITH_QUERIES = ['build', 'freeze', 'query', 'graph', 'render'];

export function addEndpointOption(program: Command): void {
  for (const command of program.commands.filter((one) => COMMANDS_WITH_QUERIES.includes(one.name()))) {
    const option = new Option('--endpoint <name=url>', "send that ontology's queries to a SPARQL store (repeatable)");
    command
      .addOption(option.argParser(repeated))
      .hook('preAction', () => setEndpoints(entriesIn(command.opts<{ endpoint?: string[] }>().endpoint ?? [])));
  }
}

/** No message repeats a URL, which may hold a password. */
function entriesIn(given: readonly string[]): [string, string][] {
  const urls = new Map<string, string>();
  for (const text of given) {
    const [, name, url = ''] = /^(?!https?:)(.+?)=(https?:.*)$/is.exec(text) ?? [];
    if (name === undefined || !parseEndpoint(url))
      throw new CallError(`--endpoint takes an ontology's name, "=" and a URL. ${URL_RULE}`);
    if (urls.has(name)) throw new CallError(`--endpoint names ${quoted(name)} twice.`);
    urls.set(name, url);
  }
  return [...urls];
}
