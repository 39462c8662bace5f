import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { allowPlugins } from '../host/plugin-permission';
import { PluginFailed } from '../plugins/extension';
import { pluginConduct } from '../plugins/supervision';
import { addBuild } from './commands/build';
import { addCheck } from './commands/check';
import { addExport } from './commands/export';
import { addFreeze } from './commands/freeze';
import { addGraph } from './commands/graph';
import { addHistory } from './commands/history';
import { addLsp } from './commands/lsp';
import { addMerge } from './commands/merge';
import { addQuery } from './commands/query';
import { addRender } from './commands/render';
import { addRun } from './commands/run';
import { addTests } from './commands/tests';
import { addEndpointOption } from './endpoint-option';
import { CallError, exitStatus } from './exit';
import { say } from './terminal';

const LINGER_MS = 200;

/** Each loads what it needs with `import()` when it runs, so that no command pays for another's libraries. */
const commands = [
  addCheck,
  addBuild,
  addFreeze,
  addMerge,
  addHistory,
  addTests,
  addRender,
  addQuery,
  addExport,
  addGraph,
  addRun,
  addLsp,
];

const program = new Command('knowci')
  .description('Checks and tests a KnowWE or JSPWiki page folder.')
  .version(version)
  .exitOverride()
  .configureOutput({ outputError: (message) => say(message.replace(/^error: /, '').trimEnd()) })
  .showHelpAfterError('Add --help to see how to call it.')
  .addHelpText('afterAll', '\nExit status: 0 passed, 1 problems or a failed build, 2 wrong call or unreadable input.');
for (const add of commands) add(program);
for (const command of program.commands)
  command
    .option('--allow-plugins', 'run the code of the plugins that knowci.json lists')
    .on('option:allow-plugins', allowPlugins);
addEndpointOption(program);

// A failed write is dealt with where it is made; without a listener it would also end the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

/** A timer or socket that a plugin left open must not keep a finished command alive. `lsp` has run none by now. */
function endDespitePlugins(): void {
  if (!pluginConduct()) return;
  process.on('exit', () => {
    if (pluginConduct()?.failedLate && !process.exitCode) process.exitCode = exitStatus.problems;
  });
  setTimeout(() => process.exit(), LINGER_MS).unref();
}

void program
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof CallError || error instanceof PluginFailed) say(error.message);
    else if (!(error instanceof CommanderError))
      say(`Internal error. ${(error instanceof Error && error.stack) || String(error)}`);
    process.exitCode =
      error instanceof CommanderError && error.exitCode === 0 ? exitStatus.passed : exitStatus.wrongCall;
  })
  .then(endDespitePlugins);
