import { TextDocument } from 'vscode-languageserver-textdocument';
import { expect } from 'vitest';
import { readMarkers } from '../support/fixture';

export const capabilities = {
  textDocument: {
    completion: { completionItem: { documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    signatureHelp: { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } },
  },
};

/** A wiki without problems that has one of everything, and an empty page to type on. */
export const garden = {
  'Draft.txt': '',
  'Draft-att/plan (new).png': 'png',
  'Draft-att/notes.pdf': 'pdf',
  'Pump care.txt':
    '!!! Pump care\nCheck the __seal__ of the [pump|Pump care] weekly.\n\n!! Seals\nThey drip.\n* Look\n* Feel\n!! Seals\n!! C# [Draft]\n',
  "Pump care-att/it's.svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'Pump (old).txt': 'Gone.',
  'Öl wechseln.txt': 'Jährlich.',
  'Diagnosis.txt': `%%KnowledgeBase
Pumps
@uses: default
%
%%Question
Intake #1
- Noise [oc] ~ How does it sound?
-- smooth
-- very loud
-- "2"
-- "<odd> & rare"
- Oil level [num] {ml} (0 900)
- Oil-age [num]
- "Leak (visible)" [yn]
- "Cost $1 \\"net\\"" [num]
%
%%Solution
Worn bearing ~ The shaft has play.
%
%%DiaFlux
<flowchart name="Check seal" autostart="true">
<node fcid="#node_1"><start>Begin</start></node><node fcid="#node_2"><exit>Tight</exit></node>
<edge fcid="#rule_3"><origin>#node_1</origin><target>#node_2</target></edge>
</flowchart>
%
%%TestCaseTable
|| Noise || Checks
| smooth | Noise = smooth
@name: Quiet pump
%`,
  'Plants.txt': `%%Ontology
Plants
@uses: default
@uses: more plants
%
%%Namespace plant https://garden.example/plant#
%%Turtle
plant:Herb a owl:Class ; rdfs:label "Herb"@en, "Kraut"@de ; rdfs:comment "A plant without wood." .
plant:"Fruit tree" a owl:Class .
plant:Bärlauch a plant:Herb .
plant:height a owl:DatatypeProperty .
%
%%Class
plant:Moss
@package: "more plants"
%
%%Sparql
SELECT ?herb WHERE { ?herb a plant:Herb }
@name: All herbs
%
%%VisualizationConfig
@name: Wide
%`,
  'CI.txt': `%%CIDashboard
@name: Nightly
@trigger: onDemand
@test: ArticleHasErrors .*
%
%%CITest
if (page.text.length > args.limit) fail('Too long.');
@name: Short
@description: Fails for *long* pages, see <b>[this](command:x)</b>.
@parameter: limit number The most characters.
%`,
};

/** Puts a text with a cursor into the draft, after an emoji and with CRLF line ends. */
export async function draft(wiki, marked: string) {
  const { files, cursors } = readMarkers({ 'Draft.txt': `🌱\n${marked}`.replaceAll('\n', '\r\n') });
  const text = String(files['Draft.txt']);
  await wiki.type('Draft.txt', wiki.text('Draft.txt'), text);
  const ask = (method: string, params = {}) => wiki.atCursor(method, params, cursors[0]);
  const items = async (triggerCharacter?: string) =>
    (await ask('completion', { context: { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter } })).items;
  const item = async (label: string) => {
    const all = await items();
    expect(
      all.map((one) => one.label),
      marked,
    ).toContain(label);
    return all.find((one) => one.label === label);
  };
  return {
    ask,
    item,
    labels: async (trigger?: string) => (await items(trigger)).map(({ label }) => label),
    /** The text after accepting an item. */
    async accept(label: string) {
      const edited = TextDocument.applyEdits(TextDocument.create('', '', 0, text), [(await item(label)).textEdit]);
      return edited.replaceAll('\r\n', '\n').slice('🌱\n'.length);
    },
  };
}
