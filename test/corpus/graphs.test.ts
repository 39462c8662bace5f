import { join } from 'node:path';
import { expect, test } from 'vitest';
import { knowci, knowciJson } from '../support/cli';
import { corpus } from './corpus';

const graph = ['graph', 'Simpsons', '--wiki', join(corpus, 'simpsons')];

test("the Simpsons' one visualization draws without a remark", async () => {
  expect(await knowci(graph)).toEqual({ status: 0, stderr: '', stdout: expect.stringMatching(/^<svg [^]*>si:bart</) });
  expect((await knowci([...graph, '--index', '2'])).stderr).toContain('has 1 picture.');
});

test('it shows the inferred family, less the edges that say nothing new', async () => {
  const { edges } = (await knowciJson(graph)).result;
  const local = (iri: string) => iri.replace('http://www.example.org/ontology#', '');
  const related = (person: string, relation: string) =>
    edges
      .filter(({ label }) => label === `si:${relation}`)
      .flatMap(({ source, target, bothWays }) => [[source, target], ...(bothWays ? [[target, source]] : [])])
      .filter(([source]) => local(source) === person)
      .map(([, target]) => local(target));
  expect(related('bart', 'grandfather')).toEqual(['abraham']);
  expect(related('bart', 'sibling')).toEqual(['lisa', 'maggie']);
  expect(related('maggie', 'sibling')).toEqual(['bart', 'lisa']);
  expect(related('homer', 'child')).toEqual(['bart', 'lisa', 'maggie']);
  expect(related('homer', 'grandparent')).toEqual(['yuma']);

  expect(related('bart', 'father')).toEqual(['homer']);
  expect(related('bart', 'parent')).toEqual([]);
  expect(edges.filter(({ source, target }) => source === target)).toEqual([]);
});
