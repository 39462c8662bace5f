// Builds dist/. With --watch it goes on building after each change.
import { build, watch } from './support/bundles.js';
import { main } from './support/programs.js';

await main(process.argv.includes('--watch') ? watch : build);
