import fc from 'fast-check';
import { describe, expect, it, onTestFinished } from 'vitest';
import { flowchartAt } from '../../../server/knowledge/flowchart';
import { automaticLayout } from '../../../server/render/flowchart/automatic-layout';
import { figuresOf } from '../../../server/render/flowchart/figures';
import { boxAround, overlap, segmentsOf } from '../../../server/render/flowchart/geometry';
import { flowchartPicture } from '../../../server/render/flowchart/picture';
import { storedLayout } from '../../../server/render/flowchart/stored-layout';
import { textWidth, wrapped } from '../../../server/render/flowchart/text';
import { layoutOf } from '../../../server/render/layout';
import { pictureBlocksOf, pictureOf } from '../../../server/render/picture';
import { locate } from '../../../server/wiki/places';
import { flowchart, knowledgePage } from '../../support/flowcharts';
import { memoryWiki } from '../../support/memory-wiki';

function opened(...blocks: string[]) {
  const wiki = memoryWiki(knowledgePage(...blocks));
  onTestFinished(() => wiki.database.dispose());
  const ids = pictureBlocksOf(wiki.database, 'Main.txt');
  const parts = () => figuresOf(flowchartAt(wiki.database, ids[0]));
  return { wiki, ids, parts, picture: () => wiki.read((database) => pictureOf(database, ids[0])) };
}

const laidOut = (parts) => storedLayout(parts, async () => undefined);
const anyOverlap = (boxes) => boxes.some((a, index) => boxes.slice(0, index).some((b) => overlap(a, b)));
const labelsOf = (courses) => courses.flatMap(({ label }) => label ?? []);

const nodes = { s: 'start Start @20,24', q: 'Fuel @140,20', a: 'Leak = P7 @300,20', c: 'CALL[Sub(In)] @140,80' };
const edges = ['s>q', 'q>a Fuel = gas OR Fuel = petrol', 'q>c Fuel = diesel', 'c>q PROCESSED[Sub]', 'a>a'];
const main = flowchart('Main', nodes, edges);
const sub = flowchart('Sub', { s: 'start In' });

describe('the picture of a flowchart', () => {
  it('has an element for each node and edge, which leads to its source', async () => {
    const { wiki, ids, picture } = opened(main, sub);
    const { elements, svg, graph } = await picture();
    const sources = elements.map(({ place }) => wiki.textAt(locate(wiki.database, place)));
    expect(sources.slice(0, 6)).toEqual(['Start', 'Fuel', 'Leak = P7', 'CALL[Sub(In)]', 'e1', edges[1].slice(4)]);
    expect(svg.text.match(/data-element="\d+"/g)).toHaveLength(elements.length);
    expect(sources.slice(9)).toEqual(['Main']);
    expect(elements[3].offers).toEqual([{ title: 'Show "Sub"', block: ids[1] }]);
    expect(graph.edges[2]).toEqual({ source: 'q', target: 'c', label: 'diesel', bothWays: false });
  });

  it('marks what is active', async () => {
    const { wiki, ids } = opened(main, sub);
    const { svg } = await wiki.read((database) =>
      flowchartPicture(database, ids[0], { nodes: ['s', 'q'], edges: ['e1'] }),
    );
    const active = [...svg.text.matchAll(/data-element="(\d+)" class="\w+ active"/g)].map(([, index]) => index);
    expect(active.sort()).toEqual(['0', '1', '4']);
  });

  it('keeps text as text, in SVG and in DOT', async () => {
    const odd = flowchart('Main', { s: 'comment &lt;b&gt; "x" \\N &amp; y @0,0', t: 'exit }; a -&gt; b @0,90' }, [
      's>t',
    ]);
    const { wiki, picture } = opened(odd);
    const { svg, dot } = await picture();
    expect(svg.text).toContain('&#60;b&#62; &#34;x&#34; \\N &#38; y');
    const { output } = await wiki.read((database) => layoutOf(database, dot, 'json0'));
    expect(JSON.parse(output).objects.map(({ name }) => name)).toEqual(['s', 't']);
  });

  it('says what to do where there is nothing to draw', async () => {
    expect(await opened('%%DiaFlux\n%\n').picture()).toMatchObject({ title: 'There is no flowchart yet' });
    expect(await opened(flowchart('Main', {})).picture()).toMatchObject({ title: 'This flowchart has no nodes' });
  });
});

describe('stored positions', () => {
  it('move apart until every guard can be read and no edge crosses a node', async () => {
    const { boxes, courses } = await laidOut(opened(main, sub).parts());
    expect(anyOverlap([...boxes, ...labelsOf(courses)])).toBe(false);
    const stretches = courses.flatMap(({ points }) => segmentsOf(points).map(([a, b]) => boxAround(a, b)));
    expect(stretches.filter((stretch) => boxes.some((box) => overlap(box, stretch, -1)))).toEqual([]);
    expect(new Set(boxes.slice(0, 3).map(({ y }) => y)).size).toBe(1);
  });

  it('never let nodes overlap, and keep left from right', async () => {
    const node = fc.tuple(fc.nat(500), fc.nat(300), fc.nat(12));
    const property = fc.asyncProperty(fc.array(node, { minLength: 2, maxLength: 12 }), async (spots) => {
      const written = spots.map(([x, y, words], index) => [`n${index}`, `comment ${'word '.repeat(words)} @${x},${y}`]);
      const { boxes } = await laidOut(opened(flowchart('Main', Object.fromEntries(written))).parts());
      expect(anyOverlap(boxes)).toBe(false);
      for (const [a, [left]] of spots.entries())
        for (const [b, [right]] of spots.entries())
          if (left < right) expect(boxes[a].x).toBeLessThanOrEqual(boxes[b].x);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('let other work through between edges, and end when that says so', async () => {
    let turns = 0;
    const pace = () => (++turns < 3 ? Promise.resolve() : Promise.reject(new Error('outdated')));
    await expect(storedLayout(opened(main, sub).parts(), pace)).rejects.toThrow('outdated');
  });

  it('keep two edges between the same nodes apart', async () => {
    const { courses } = await laidOut(
      opened(flowchart('Main', { a: 'Runs @0,0', b: 'Fuel @300,0' }, ['a>b', 'a>b'])).parts(),
    );
    expect(courses[0].points).not.toEqual(courses[1].points);
  });

  it('lead an edge through its routing points', async () => {
    const bent = flowchart('Main', { a: 'Runs @0,0', b: 'Fuel @300,200' }, ['a>b']);
    const { boxes, courses } = await laidOut(
      opened(bent.replace('</edge>', '<routingPoint x="1" y="0" /></edge>')).parts(),
    );
    expect(courses[0].points[1]).toEqual({ x: boxes[1].x, y: boxes[0].y });
  });
});

describe('without positions', () => {
  const bare = main.replace(/<position.*?<\/position>/g, '');

  it('Graphviz lays the flowchart out from the top down', async () => {
    const { wiki, parts, picture } = opened(bare, sub);
    const { boxes, courses } = await wiki.read((database) => automaticLayout(database, parts()));
    expect(boxes[0].y).toBeLessThan(boxes[1].y);
    expect(labelsOf(courses)).toHaveLength(3);
    expect(anyOverlap([...boxes, ...labelsOf(courses)])).toBe(false);
    expect((await picture()).svg.text).toMatch(/ d="M [^"]* C /);
  });
});

describe('wrapped text', () => {
  it.each([
    'several short words in a long row',
    'Donaudampfschifffahrtsgesellschaft',
    '泵不出水并且有异常的噪音和振动',
  ])('fits %s and loses nothing', (text) => {
    const { lines } = wrapped(text, 12, 80, 9);
    expect(lines.join('').replaceAll(' ', '')).toBe(text.replaceAll(' ', ''));
    expect(Math.max(...lines.map((line) => textWidth(line, 12)))).toBeLessThanOrEqual(80);
  });

  it('evens out its lines, and keeps an operator with what follows', () => {
    expect(wrapped('one two three four five', 12, 110, 4).lines).toEqual(['one two three', 'four five']);
    expect(wrapped('Pressure >= 5', 12, 70, 4).lines).toEqual(['Pressure', '>= 5']);
  });

  it('ends in an ellipsis where it is cut', () => {
    expect(wrapped('one two three four', 12, 30, 2).lines).toEqual(['one', 'two…']);
  });
});
