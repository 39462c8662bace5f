// Builds, and packs the extension as a .vsix.
import { build } from './support/bundles.js';
import { main } from './support/programs.js';
import { packExtension } from './support/vsix.js';

await main(async () => {
  await build();
  console.log(packExtension());
});
