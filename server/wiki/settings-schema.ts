import * as z from 'zod/mini';

function described<T extends z.ZodMiniType>(description: string, schema: T): z.ZodMiniOptional<T> {
  const optional = z.optional(schema);
  z.globalRegistry.add(optional, { description });
  return optional;
}

/** A glob becomes a regular expression that meets every path, and each of these multiplies its backtracking. */
function isSimpleGlob(glob: string): boolean {
  const isRare = (sign: RegExp): boolean => (glob.match(sign)?.length ?? 0) <= 4;
  return [/(?<!\*)\*(?!\*)/g, /\*{2,}/g, /[({]/g].every(isRare) && !/[*+]\(|[)\]}]\+|\)\*/.test(glob);
}

const oneOf = <const T extends readonly string[]>(...values: T): z.ZodMiniEnum<z.core.util.ToEnum<T[number]>> =>
  z.enum(values, `must be one of ${values.map((value) => `"${value}"`).join(', ')}`);
const flag = z.boolean('must be true or false');
const text = z.string('must be text').check(z.minLength(1, 'must not be empty'));
const texts = z.array(text, 'must be a list of texts');
const glob = text.check(
  z.refine(isSimpleGlob, 'may have 4 of "*", 4 of "**" and 4 groups at most, and no group that repeats'),
);
const positive = z.number('must be a number').check(z.positive('must be above 0'));
const object = 'must be an object';

/** `knowci.json`. schemas/knowci.schema.json and the reference in docs/ are made from this. */
export const settingsSchema = z.strictObject(
  {
    $schema: z.optional(text),
    version: described(
      'The version of this format. It is 1 where it is left out.',
      z.literal(1, 'must be 1; a higher one needs a newer KnowCI'),
    ),
    encoding: described(
      "The server's `jspwiki.encoding`. New pages are named in it, and a page in another encoding gets a hint. Reading always detects each file's own.",
      oneOf('UTF-8', 'ISO-8859-1', 'windows-1252', 'utf-8', 'iso-8859-1', 'Windows-1252'),
    ),
    frontPage: described(
      "The server's `jspwiki.frontPage`, from which readers reach the other pages. Default: Main.",
      text,
    ),
    matchPlurals: described(
      'Whether the server lets `[Pumps]` find the page Pump. Until it is set, such links resolve with a hint.',
      flag,
    ),
    camelCaseLinks: described('Whether bare CamelCase words and URLs are links. Default: false.', flag),
    baseUrl: described('The address of the wiki server. It is never contacted.', text),
    interWiki: described(
      'Interwiki prefixes beside the stock ones, each with a URL in which `%s` stands for the page.',
      z.record(z.string(), text, object),
    ),
    exclude: described(
      'Glob patterns for files and folders that are not part of the wiki.',
      z.array(glob, 'must be a list of texts'),
    ),
    markups: described('Names of third-party `%%` markups and `[{ }]` plugins. They are accepted unchecked.', texts),
    severity: described(
      'Another severity for a diagnostic code.',
      z.record(z.string(), oneOf('error', 'warning', 'information', 'info', 'hint', 'off'), object),
    ),
    strict: described('Makes each `portability/` hint an error. Default: false.', flag),
    plugins: described('Folders or npm packages with KnowCI plugins.', texts),
    history: described(
      'Bounds for the builds kept in `.knowci/`.',
      z.strictObject(
        {
          maxBuilds: described('For each dashboard. Default: 100.', positive),
          maxMegabytes: described('For the whole folder. Default: 100.', positive),
        },
        object,
      ),
    ),
  },
  object,
);

export type Settings = z.infer<typeof settingsSchema>;
