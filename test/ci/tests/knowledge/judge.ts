import { expect } from 'vitest';
import { knowledgePage } from '../../../support/flowcharts';
import { memoryWiki } from '../../../support/memory-wiki';

/** Runs a test line on a knowledge base that compiles without error. `at` is the text under each finding. */
export async function judge(line: string, ...blocks: string[]) {
  const wiki = memoryWiki(knowledgePage(...blocks));
  expect((await wiki.diagnostics()).filter(({ severity }) => severity === 'error')).toEqual([]);
  const result = await wiki.test(line);
  return {
    ...result,
    at: result.findings.map((finding) => finding.file && wiki.textAt(finding)),
    messages: result.findings.map(({ message }) => message),
    related: result.findings.map(({ related = [] }) => related.map((place) => wiki.textAt(place))),
  };
}

export async function statusOf(line: string, ...blocks: string[]) {
  return (await judge(line, ...blocks)).status;
}
