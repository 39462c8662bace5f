/** A plugin's manifest: the `knowci` entry of its package.json. */
import * as z from 'zod/mini';
import { didYouMean, nearest } from '../runtime/nearest';
import { listed, quoted } from '../runtime/words';

const expecting = (what: string): { error: (issue: { readonly input?: unknown }) => string } => ({
  error: ({ input }) => (input === undefined ? 'is missing' : `must be ${what}`),
});

export const field = {
  text: z.string(expecting('text')).check(z.minLength(1, 'must not be empty')),
  number: z.number(expecting('a number')),
  boolean: z.boolean(expecting('true or false')),
  matching: (pattern: RegExp, what: string): z.ZodMiniString =>
    z.string(expecting('text')).check(z.regex(pattern, `must be ${what}`)),
  oneOf: <const T extends string>(values: readonly T[]): z.ZodMiniType<T> =>
    z.enum(values, expecting(listed(values.map(quoted), 'or'))),
  list: <T extends z.ZodMiniType>(item: T): z.ZodMiniArray<T> => z.array(item, expecting('a list')),
  byName: <T>(value: z.ZodMiniType<T>): z.ZodMiniType<Record<string, T>> =>
    z.record(z.string(), value, expecting('an object')),
  object: <Shape extends z.core.$ZodShape>(shape: Shape): z.ZodMiniObject<Shape, z.core.$strict> =>
    z.strictObject(shape, {
      error(issue) {
        if (issue.code !== 'unrecognized_keys') return expecting('an object').error(issue);
        const [key = ''] = issue.keys;
        return `has no parameter ${quoted(key)}.${didYouMean(nearest(key, Object.keys(shape)))}`;
      },
    }),
};

const localId = field.matching(/^[\w.-]+$/, 'letters, digits, dots and dashes');

const pointSchema = field.object({
  id: localId,
  description: z.optional(field.text),
  parameters: z.optional(
    field.byName(
      field.object({
        type: field.oneOf(['text', 'number', 'boolean']),
        description: z.optional(field.text),
        optional: z.optional(field.boolean),
      }),
    ),
  ),
});

/** What every extension has, whatever its point. */
export const commonParameters = {
  id: localId,
  point: field.matching(/^.+\/[^/]+$/, 'written as plugin/point'),
  name: field.text,
  description: field.text,
  version: field.text,
  priority: field.number,
  module: field.text,
};

/** The entry alone has a fixed shape; each extension is checked against its point, so that one fault spoils no other. */
const packageSchema = z.object(
  {
    version: field.text,
    knowci: field.object({
      manifestVersion: z.optional(z.literal(1, 'must be 1; a higher one needs a newer KnowCI')),
      id: field.matching(/^[\w.@/-]+$/, 'letters, digits, dots and dashes'),
      requires: z.optional(field.byName(field.text)),
      extensionPoints: z.optional(field.list(pointSchema)),
      extensions: z.optional(field.list(field.byName(z.unknown()))),
    }),
  },
  expecting('an object'),
);

export type Manifest = z.infer<typeof packageSchema>['knowci'] & { readonly version: string };
export type PointDeclaration = z.infer<typeof pointSchema>;
export type ExtensionEntry = z.infer<z.ZodMiniObject<typeof commonParameters>>;

export type Parsed<T> = { readonly value: T } | { readonly faults: readonly string[] };

/** Each fault is a sentence that names its place, starting from `path`. */
export function parsed<T>(schema: z.ZodMiniType<T>, data: unknown, path = ''): Parsed<T> {
  const result = schema.safeParse(data);
  if (result.success) return { value: result.data };
  const faults = result.error.issues.map((issue) => {
    const steps = issue.path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${String(step)}`));
    const place = (path + steps.join('')).replace(/^\./, '') || 'the content';
    return `In its package.json, ${place} ${issue.message}${/[.?]$/.test(issue.message) ? '' : '.'}`;
  });
  return { faults };
}

export function readManifest(packageJson: unknown): Parsed<Manifest> {
  const result = parsed(packageSchema, packageJson);
  return 'faults' in result ? result : { value: { ...result.value.knowci, version: result.value.version } };
}

/** What an extension of a plugin's own point must have. */
export function schemaOfPoint({ parameters = {} }: PointDeclaration): z.ZodMiniType<ExtensionEntry> {
  const own = Object.entries(parameters).map(([name, { type, optional }]) => [
    name,
    optional ? z.optional(field[type]) : field[type],
  ]);
  return field.object({ ...(Object.fromEntries(own) as object), ...commonParameters });
}
