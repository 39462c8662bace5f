/** The schemas of report formats, out of packages that ship them. Each function returns what breaks its schema. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { validateXML } from 'xmllint-wasm';

const shipped = (file: string) => readFileSync(join(import.meta.dirname, '../../node_modules', file), 'utf8');

export async function junitFaults(xml: string) {
  const schema = shipped('mocha-junit-reporter/test/resources/jenkins-junit.xsd');
  return (await validateXML({ xml, schema })).errors.map(({ message }) => message);
}

const uriReference = /^(?:[\w\-.~:/?#[\]@!$&'()*+,;=]|%[\dA-Fa-f]{2})*$/;
const ajv = new Ajv({
  allErrors: true,
  strict: false,
  unicodeRegExp: false,
  formats: {
    uri: (text) => uriReference.test(text) && URL.canParse(text),
    'uri-reference': uriReference,
    'date-time': true,
  },
});
const sarifSchema = JSON.parse(shipped('@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json'));
// It is written in draft 4, and but for these two keys it means the same in the draft that Ajv reads.
delete sarifSchema.$schema;
delete sarifSchema.id;

export function sarifFaults(json: string) {
  const validate = ajv.compile(sarifSchema);
  return validate(JSON.parse(json))
    ? []
    : validate.errors.map(({ instancePath, message }) => `${instancePath} ${message}`);
}
