import { flowchart } from '../support/flowcharts';

/** A sound wiki that names each kind of symbol in each kind of place. Some of its tests fail, so that verdicts can tell. */
export const denseWiki: Record<string, string> = {
  'knowci.json': '{ "frontPage": "Home", "camelCaseLinks": true }',
  'Home.txt': `!!! Welcome
🌱 [Pump care], [the seals|Pump care#Worn seals], [Pump care#WornSeals], [Pump care#Notes], [Pump care#Notes-2].
[Pump care/plan.svg], [Terms], [Garden], [Checks], [Cases], [Old name#Worn seals], and ToolShed.
[{InsertPage page='Pump care'}] [{InsertPage page=ToolShed}] [{Image src='Pump care/plan.svg' link='Garden'}]
[Heading with a link|ToolShed#See Garden] [https://wiki.example/attach/Pump+care/plan.svg]
There are %%InlineSparql Roses /% here.
%%Include
[Pump care#Worn seals]
Garden@Roses
%
`,
  'Old+name.txt': "[{SET alias='Pump care'}]\n",
  'ToolShed.txt': '!! See [Garden]\n%%Image\n@src: Pump care/plan.svg\n%\n%%Table\n| [Terms]\n%\n',
  'Pump+care.txt': '!! Worn seals\n[plan.svg] [manual.pdf]\n! Notes\none\n! Notes\ntwo\n',
  'Pump+care.properties': 'author=editor1\n',
  'Pump+care-att/plan.svg': '<svg xmlns="http://www.w3.org/2000/svg"/>',
  'Pump+care-att/manual.pdf-dir/1.pdf': 'pdf',
  'OLD/Pump+care/1.txt': 'earlier',
  'Terms.txt': `%%Package pumps
%%KnowledgeBase
Diagnosis
@uses: pumps
%
%%KnowledgeBase
@id: second
@uses: pumps
@uses: extras
%
%%Question
Basics #1
- Fuel [oc]
-- diesel
-- petrol
- Runs [yn]
- Level [num]
- Wear [num] <abstract>
- Colour [oc]
-- red
Unused
%
%%Solution
Fine
Leak
%
%%Rule
IF Fuel = diesel AND Level > 3 THEN Leak = P7
IF KNOWN[Level] THEN Wear = (Level * 2)
%
%%Rule
IF Runs = No THEN Leak = P1
@package: extras AND NOT retired
%
%%Property
Fuel.prompt = Which fuel?
Fuel#petrol.prompt = Petrol
%
%%CoveringList
Fine {
  Fuel = petrol
}
%
${flowchart('Main', { s: 'start Start', c: 'CALL[Inspect(Begin)]', e: 'exit End' }, ['s>c', 'c>e IS_ACTIVE[Inspect(Done)]'])}
${flowchart('Inspect', { s: 'start Begin', q: 'Fuel', a: 'Fine = P7', e: 'exit Done' }, ['s>q', 'q>a Fuel = petrol', 'q>e Fuel = diesel', 'a>e'])}
`,
  'Cases.txt': `%%Package pumps
%%TestCaseTable
|| Fuel || Level || Checks
| diesel | 5 | Leak = established
@name: Leaking
%
%%TestCaseTable
|| Runs || Checks
| Yes | Wear = 10
@name: Still leaking
@prefix: Leaking
%
%%TestCase
Healthy {
  Fuel = petrol : Fine (established);
}
Mistaken {
  Fuel = petrol : Leak (established);
}
%
%%TestCaseSTC
@file: stored.xml
%
`,
  'Cases-att/stored.xml': `<SeqTestCaseRepository><STestCase Name="Stored"><RatedTestCase>
<Findings><Finding Question="Fuel" Answer="petrol"/></Findings>
<Solutions><Solution Name="Fine" Rating="established"/></Solutions>
</RatedTestCase></STestCase></SeqTestCaseRepository>`,
  'Garden.txt': `%%Package garden
%%Ontology
Plants
@uses: garden
%
%%Namespace
ex https://example.org/garden#
%
%%Class
ex:Plant
%
%%ClassHierarchy
Tree
- Oak
@namespace: ex
%
%%ObjectProperty
ex:grows
@domain: ex:Plant
@range: ex:Plant
%
%%Individual
ex:rose
ex:"sweet pea"
@type: ex:Plant
%
%%Turtle
ex:bed a ex:Plant ; ex:grows rose , ex:"sweet pea" , <https://example.org/garden#bed> .
%
%%OntologyTable
|| ex:Plant || ex:grows
| ex:pot | ex:rose
@typeRelation: rdf:type
%
%%Sparql
SELECT ?x WHERE { ?x ex:grows ex:rose . ?x a ex:Plant . ?x ex:grows <ex:sweet+pea> }
@name: Roses
%
%%Sparql
PREFIX own: <https://example.org/garden#>
ASK { own:pot own:grows own:rose }
@name: Potted
%
%%ExpectedSparqlResult
| ex:bed
@name: Beds
@sparql: Roses
%
%%VisualizationConfig
@name: Wide
@excludeNodes: ex:pot
%
%%SparqlVisDesign
.node { fill: red }
@name: Red
%
%%ConceptVisualization
@concept: ex:rose
@config: Wide
%
%%SparqlVisualization
SELECT ?a ?b ?c WHERE { ?a ?b ?c . ?a a ex:Plant }
@design: Red
%
`,
  'Checks.txt': `%%CIDashboard
@name: Common
@trigger: onSave Pump care
@test: ArticleHasErrors "Home|Garden"
@test: ArticleContains Pump.* two
@test: ArticleHasWarnings ToolShed
%
%%CIDashboard
@name: Nightly
@template: Common
@trigger: onSave Terms Cases
@test: TestCase Leaking Diagnosis
@test: TestCase "Still leaking" second
@test: TestCase Cases/Healthy Diagnosis
@test: TestCase Cases/Mistaken Diagnosis
@test: TestCase Cases/stored.xml Diagnosis
@test: EmptyQuestionnaire Diagnosis
ignore: Unused
@test: SingleAlternative Diagnosis
ignore: Colour
@test: DiaFlux:MissingEdge Diagnosis
@test: SingleTermDefinition Terms
ignore: Fine
@test: SparqlResultSize Roses@Plants = 1
@test: SparqlResultTable Beds
@test: SparqlAsk Potted true
@test: CompilerHasErrors Plants
@test: Short Garden
%
%%CIDaemon
@name: Nightly
%
%%CITest
fail('Too long.');
@name: Short
%
`,
};
