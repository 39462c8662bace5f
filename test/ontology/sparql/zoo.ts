import { onTestFinished } from 'vitest';
import { memoryWiki } from '../../support/memory-wiki';

export const zooFiles = {
  'Zoo.txt': '%%Package zoo\n%%Ontology\nZoo\n@uses: zoo\n@ruleset: RDFS\n%\n%%Namespace z http://zoo.example/#\n',
  'Animals.txt': `%%Package zoo
Some prose.
%%Turtle
z:Animal a rdfs:Class .
z:Cat rdfs:subClassOf z:Animal .
z:legs a rdf:Property .
z:eats a rdf:Property .
z:eatenBy a rdf:Property .
z:tom a z:Cat ; z:legs 4 ; z:eats z:jerry ; rdfs:label "Tom"@en .
z:jerry a z:Animal ; z:legs 3 .
%
`,
};

export const sparql = (name: string, text: string, more = '') => `%%Sparql\n${text}\n@name: ${name}\n${more}%\n`;

export const queriesPage = (...blocks: string[]) => ({ 'Queries.txt': `%%Package zoo\n${blocks.join('')}` });

export function zoo(...blocks: string[]) {
  const wiki = memoryWiki({ ...zooFiles, ...queriesPage(...blocks) });
  onTestFinished(() => wiki.database.dispose());
  return wiki;
}

/** Far too many solutions to count. */
export const endless = `SELECT (SUM(STRLEN(STR(?s0))) AS ?n) { ${Array.from({ length: 9 }, (_, n) => `?s${n} !z:legs ?o${n} .`).join(' ')} }`;
