/** What KnowCI gives to plugins and to `%%CITest` scripts. docs/plugins.md shows it in use. */

/** A stretch of a file. Get one from the objects below and hand it on as it is. */
export interface Place {
  /** Relative to the wiki folder. */
  readonly file: string;
}

/** Something that a finding can point at. */
export interface Located {
  readonly place: Place;
}

export interface Match extends Located {
  readonly text: string;
  /** What the groups of a regular expression caught. */
  readonly groups: readonly (string | undefined)[];
}

export interface SourceText extends Located {
  /** With LF line ends, whatever the file has. */
  readonly text: string;
  /** Every occurrence that is not empty. A string stands for itself. */
  find(pattern: RegExp | string): Match[];
  /** The place of `text.slice(start, end)`. */
  at(start: number, end: number): Place;
}

export interface Heading extends Located {
  readonly text: string;
  /** 1 for `!!!`, 3 for `!`. */
  readonly level: number;
}

export interface Link extends Located {
  /** As written. */
  readonly target: string;
  readonly kind: 'page' | 'attachment' | 'external' | 'missing';
  /** The page that it leads to, or that has the attachment. */
  readonly page: string | undefined;
}

export interface Annotation extends Located {
  /** In lower case, without the `@`. */
  readonly name: string;
  readonly value: string;
}

/** A `%%` block. Its text is what stands before the annotations, and its place is the `%%Name` that opens it. */
export interface Block extends SourceText {
  readonly markup: string;
  readonly page: string;
  readonly annotations: readonly Annotation[];
  /** The first of that name, in any letter case. */
  annotation(name: string): Annotation | undefined;
}

/** Its place is the start of the page. */
export interface Page extends SourceText {
  readonly name: string;
  readonly file: string;
  readonly headings: readonly Heading[];
  readonly links: readonly Link[];
  /** The other pages that link to it or include it. */
  readonly referrers: readonly Page[];
  readonly blocks: readonly Block[];
  /** The file names. */
  readonly attachments: readonly string[];
}

/** Its place is the name in its definition. */
export interface Term extends Located {
  readonly name: string;
  /** Such as `class`, `question` or `solution`. */
  readonly kind: string;
  /** The name of the ontology or knowledge base. */
  readonly compiler: string;
}

export interface RdfValue {
  readonly kind: 'iri' | 'literal' | 'blank';
  /** The full IRI, or the literal's text. */
  readonly value: string;
  /** For people: `plant:Rose`, `"Rose"@en`. */
  readonly name: string;
  readonly language: string | undefined;
  readonly datatype: string | undefined;
  /** Where the wiki defines an IRI. */
  readonly place: Place | undefined;
}

/** By variable name, without the `?`. */
export type Row = Readonly<Record<string, RdfValue | undefined>>;

/** Each property and call is recorded, and the code that used it runs again when the answer changes. */
export interface Wiki {
  readonly pages: readonly Page[];
  /** The page that a link with this target would lead to. */
  page(name: string): Page | undefined;
  /** The blocks of one markup on all pages. */
  blocks(markup: string): Block[];
  /** One for each definition, in the named ontology or knowledge base, or in all. */
  terms(compiler?: string): Term[];
  /** A SPARQL query with rows. The ontology's name may be left out if the wiki has only one. */
  select(query: string, ontology?: string): Row[];
  /** A SPARQL `ASK` query. */
  ask(query: string, ontology?: string): boolean;
}

/** Without a place, a test's finding is shown on its line in the dashboard, and a markup's on the block's opener. */
export type Report = (message: string, where?: Place | { readonly place: Place | undefined }) => void;

export interface Reporter {
  readonly fail: Report;
  readonly warn: Report;
}

/** By parameter name. A percentage is a fraction, and an optional parameter that was left out is undefined. */
export type Arguments = Readonly<Record<string, string | number | RegExp | undefined>>;

/** A script has these as variables. */
export interface TestContext extends Reporter {
  readonly wiki: Wiki;
  /** The name of the page, ontology or knowledge base under test. */
  readonly object: string;
  /** The page under test, or the one that declares the ontology or knowledge base. */
  readonly page: Page;
  readonly args: Arguments;
  /** One for each `ignore` line. */
  readonly ignores: readonly Arguments[];
}

export interface Extension {
  /** The id of the plugin that has it. */
  readonly plugin: string;
  readonly id: string;
  /** Its entry in the manifest. */
  readonly parameters: Readonly<Record<string, unknown>>;
  /** The default export of its module. */
  readonly module: unknown;
}

export interface PluginContext {
  /** The extensions of a point that a plugin defines, named as `plugin/point`, in the order of their priority. */
  readonly extensions: (point: string) => Extension[];
}

/** The default export for `knowci/test`. It passes unless it calls `fail` or throws. */
export type Test = (context: TestContext & PluginContext) => void | Promise<void>;

export interface CheckContext extends Reporter, PluginContext {
  readonly wiki: Wiki;
  readonly block: Block;
}

/** Text stays text. Elements and attributes are those that wiki markup can give; one that could run script is refused. */
export type Content =
  | string
  | number
  | null
  | { readonly wikiText: string }
  | { readonly tag: string; readonly attributes?: Readonly<Record<string, string>>; readonly children?: Content }
  | readonly Content[];

export interface RenderContext extends PluginContext {
  readonly wiki: Wiki;
  /** The page in whose text it stands. */
  readonly page: Page;
}

/** The default export for `knowci/render`: what `[{Name a='b'}]` shows. */
export type RenderPlugin = (
  context: RenderContext & {
    readonly parameters: Readonly<Record<string, string | undefined>>;
    /** What follows the first empty line. */
    readonly body: string | undefined;
  },
) => Content;

/** The default export for `knowci/markup`. */
export interface Markup {
  /** Runs while the author types. What it reports within the block are squiggles. */
  check?(context: CheckContext): void;
  /** For the preview and the exports. Without it, a block is shown as its source. */
  render?(context: RenderContext & { readonly block: Block }): Content;
}

export interface ReportContext extends PluginContext {
  /** What `--format json` prints for the command. */
  readonly result: unknown;
}

/** The default export for `knowci/report`. */
export type ReportFormat = (context: ReportContext) => string | Promise<string>;
