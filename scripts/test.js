// Runs the unit tests. Arguments go to Vitest: npm test -- test/markup
import { installDependencies } from './support/dependencies.js';
import { main, tool } from './support/programs.js';

await main(() => {
  installDependencies();
  tool('vitest', ['run', '--project', 'unit', ...process.argv.slice(2)]);
});
