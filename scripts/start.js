// From a fresh clone to a working KnowCI: installs, builds, checks the example wiki and packs the extension.
import { basename } from 'node:path';
import { build, cli } from './support/bundles.js';
import { installDependencies } from './support/dependencies.js';
import { announce, main, node } from './support/programs.js';
import { exampleWiki } from './support/project.js';
import { packExtension } from './support/vsix.js';

await main(async () => {
  installDependencies();
  announce('Building');
  await build();
  announce('Packing the extension');
  const vsix = basename(packExtension());

  announce(`Running the CI build of ${exampleWiki}`);
  try {
    node([cli, 'build', exampleWiki]);
  } finally {
    // Someone who has broken the example wiki on purpose still wants the extension.
    console.log(`
The extension is packed as ${vsix}.

  Install it         code --install-extension ${vsix}
                     or, in VS Code, "Extensions: Install from VSIX..."
  Try it first       npm run editor
  Check your wiki    node dist/cli.js check path/to/wiki`);
  }
});
