// Writes the TextMate grammars in syntaxes/ from their source in scripts/grammars/.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { grammarFiles } from './grammars/index.js';
import { root } from './support/project.js';

for (const { name, text } of grammarFiles) writeFileSync(join(root, 'syntaxes', name), text);
