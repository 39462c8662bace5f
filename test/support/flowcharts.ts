/** Flowcharts for tests, without the XML. */

const ELEMENTS = /^(start|exit|snapshot|comment|decision) (.*)$/s;

/**
 * A `%%DiaFlux` block, which starts automatically if it is called Main. A node is `start Name`, `decision Fuel` and so
 * on, or an action, with ` @left,top` after it for a position. An edge is `a>b` or `a>b guard`, and has the id `e1`...
 */
export function flowchart(name: string, nodes: Record<string, string>, edges: readonly string[] = []) {
  const nodeLines = Object.entries(nodes).map(([id, written]) => {
    const [, text, left, top] = /^(.*?)(?: @(-?\d+),(-?\d+))?$/s.exec(written);
    const [, tag, content] = ELEMENTS.exec(text) ?? [];
    const position = left ? `<position left="${left}" top="${top}"></position>` : '';
    const body = tag ? `<${tag}>${content}</${tag}>` : `<action markup="KnOffice"><![CDATA[${text}]]></action>`;
    return `<node fcid="${id}">${position}${body}</node>`;
  });
  const edgeLines = edges.map((written, index) => {
    const [, origin, target, guard] = /^([^>]+)>(\S+)(?: (.*))?$/s.exec(written);
    const markup = guard?.startsWith('eval') ? 'timeDB' : 'KnOffice';
    const guarded = guard ? `<guard markup="${markup}"><![CDATA[${guard}]]></guard>` : '';
    return `<edge fcid="e${index + 1}"><origin>${origin}</origin><target>${target}</target>${guarded}</edge>`;
  });
  const opener = `<flowchart fcid="id_${name}" name="${name}" autostart="${name === 'Main'}">`;
  return ['%%DiaFlux', opener, ...nodeLines, ...edgeLines, '</flowchart>', '%', ''].join('\n');
}

export const TERMS = `%%Question
Checks #1
- Fuel [oc]
-- diesel
-- petrol
-- gas
- Runs [yn]
- Quiet [yn]
- Level [num] (0 100)
- Load [num]
- Remark [text]
- Wear [num] <abstract>
- Worn [yn] <abstract>
%
%%Solution
Fine
Leak
Jam
Rust
%
`;

/** A page with a knowledge base of these blocks and the terms above. */
export function knowledgePage(...blocks: string[]) {
  return ['%%KnowledgeBase\nPumps\n%\n', TERMS, ...blocks].join('');
}

/** Two-way branches that rejoin, one after another, with Leak or Jam at the end: 2^count paths. */
export function rejoiningChain(count: number, lastEdges: readonly string[] = []) {
  const nodes = { s: 'start Start', [`q${count}`]: 'Quiet', leak: 'Leak = P7', jam: 'Jam = P7', set: 'Runs = No' };
  const edges = ['s>q0', `q${count}>leak Quiet = Yes`, `q${count}>jam Quiet = No`, 'jam>set', ...lastEdges];
  for (let at = 0; at < count; at++) {
    Object.assign(nodes, { [`q${at}`]: 'Runs', [`y${at}`]: `Wear = ${at}`, [`n${at}`]: `comment ${at}` });
    edges.push(`q${at}>y${at} Runs = Yes`, `q${at}>n${at} Runs = No`, `y${at}>q${at + 1}`, `n${at}>q${at + 1}`);
  }
  return flowchart('Main', nodes, edges);
}
