/** The look of a page, in an exported file and in the preview. The preview gives the variables the theme's values. */
export const PAGE_STYLE = `
:where(.wiki-page) {
  --paper: #fff; --ink: #1f2937; --link: #1f63c6;
  --blue: #2f6fc4; --green: #27804f; --amber: #a8690f; --red: #c93434; --purple: #7a4fc0;
  --font: 16px/1.6 system-ui, -apple-system, 'Segoe UI', sans-serif;
  --mono: ui-monospace, 'SF Mono', Menlo, Consolas, monospace;
  --muted: color-mix(in srgb, var(--ink) 72%, var(--paper));
  --line: color-mix(in srgb, var(--ink) 16%, transparent);
  --surface: color-mix(in srgb, var(--ink) 4.5%, transparent);
  box-sizing: border-box; max-width: 54rem; margin: 0 auto; padding: 1.5em 2em 4em;
  color: var(--ink); font: var(--font); overflow-wrap: break-word; contain: layout;
}
.wiki-page {
  & > :first-child { margin-top: 0; }
  h1, h2, h3, h4, h5, h6 { margin: 1.5em 0 .5em; font-weight: 600; line-height: 1.25; break-after: avoid; }
  h1 { font-size: 1.8em; letter-spacing: -.015em; }
  h2 { font-size: 1.45em; letter-spacing: -.01em; }
  h3 { font-size: 1.22em; }
  h4 { font-size: 1.07em; }
  h5, h6 { font-size: 1em; }
  h1, h2 { padding-bottom: .25em; border-bottom: 1px solid var(--line); }
  .heading-number { margin-right: .2em; color: var(--muted); font-weight: 400; font-variant-numeric: tabular-nums; }
  p, ul, ol, dl, pre, table, figure, blockquote { margin: 0 0 .9em; }
  ul, ol { padding-left: 1.7em; }
  li :is(ul, ol) { margin-bottom: 0; }
  li::marker { color: var(--muted); }
  dt { font-weight: 600; }
  dd { margin-left: 1.7em; }
  dl:has(+ dl) { margin-bottom: .3em; }
  hr { margin: 1.6em 0; border: 0; border-top: 1px solid var(--line); }
  img { max-width: 100%; object-fit: contain; vertical-align: middle; }
  a[href] { color: var(--link); text-decoration: none; }
  a[href]:hover { text-decoration: underline; }
  a:not([href], .footnote) { text-decoration: underline dotted var(--muted); }
  a[href].createpage { color: var(--red); text-decoration: underline dashed; text-underline-offset: .2em; }
  a[href]:is(.external, .interwiki):not(:has(img))::after { content: '\\2197'; margin-left: .1em; font-size: .75em; }
  .footnoteref { font-size: .75em; line-height: 0; vertical-align: super; }
  .footnote { color: var(--muted); }
  tt, code, pre, .inline-code { font-family: var(--mono); font-size: .88em; }
  tt, code, .inline-code { padding: .12em .35em; border-radius: 4px; background: color-mix(in srgb, var(--ink) 8%, transparent); color: inherit; }
  .inline-code { white-space: pre-wrap; }
  pre { padding: .8em 1em; border: 1px solid var(--line); border-radius: 6px; background: var(--surface); line-height: 1.5; overflow-x: auto; tab-size: 4; }
  .kwd { color: var(--purple); font-weight: 600; }
  .str { color: var(--green); }
  .com { color: var(--muted); font-style: italic; }
  .typ { color: var(--blue); }
  .lit { color: var(--amber); }

  table { border-collapse: collapse; }
  .wikitable { display: block; max-width: 100%; overflow-x: auto; }
  .wikitable > * > tr > * { padding: .35em .8em; border: 1px solid var(--line); text-align: left; vertical-align: top; }
  .wikitable th { background: color-mix(in srgb, var(--ink) 7%, transparent); font-weight: 600; }
  .wikitable td.number { text-align: right; font-variant-numeric: tabular-nums; }
  :is([class*='zebra'], .table-striped) tr.odd { background: var(--surface); }
  caption, figcaption { padding-top: .4em; color: var(--muted); font-size: .88em; text-align: center; caption-side: bottom; }
  .picture { overflow-x: auto; text-align: center; }
  .picture svg { max-width: 100%; height: auto; }

  .information, .info, .warning, .error, .success, .tip { --tone: var(--blue); padding: .1em .4em; border-radius: 4px; background: color-mix(in srgb, var(--tone) 11%, transparent); }
  .warning { --tone: var(--amber); }
  .error { --tone: var(--red); }
  .success { --tone: var(--green); }
  div:is(.information, .info, .warning, .error, .success) { position: relative; margin: 0 0 .9em; padding: .65em 1em .65em 2.7em; border-left: 3px solid var(--tone); }
  div:is(.information, .info, .warning, .error, .success)::before {
    content: 'i'; position: absolute; top: 1.15em; left: 1.1em; width: 1.5em; border-radius: 50%;
    background: var(--tone); color: var(--paper); font-size: .75em; font-weight: 700; line-height: 1.5; text-align: center;
  }
  div.warning::before { content: '!'; }
  div.error::before { content: '\\d7'; }
  div.success::before { content: '\\2713'; }
  :is(div:not(.include), details, td, dd) > :last-child { margin-bottom: 0; }
  .render-error { color: var(--red); box-decoration-break: clone; }
  .placeholder, .web-image { padding: .05em .5em; border: 1px dashed color-mix(in srgb, var(--ink) 35%, transparent); border-radius: 4px; color: var(--muted); font-size: .88em; }
  .small { font-size: .85em; }
  .sub { font-size: .8em; vertical-align: sub; }
  .sup { font-size: .8em; vertical-align: super; }
  .strike { text-decoration: line-through; }
  .center { text-align: center; }
  .center > table { width: fit-content; margin-inline: auto; }
  .ltr { direction: ltr; }
  .rtl { direction: rtl; }
  div.quote, blockquote { margin: 0 0 .9em; padding-left: 1em; border-left: 3px solid var(--line); color: var(--muted); }
  div.commentbox { float: right; width: 35%; margin: 0 0 .9em 1.2em; padding: .7em 1em; border: 1px solid var(--line); border-radius: 6px; background: var(--surface); font-size: .9em; }
  div[class^='columns'] { columns: 15em; column-gap: 2em; }
  div[class^='columns'] > hr { margin: 0; border: 0; break-after: column; }
  :where(.wiki-page > div, .include > div) { margin-bottom: .9em; }

  summary { cursor: pointer; }
  summary::marker { color: var(--muted); }
  summary > :is(h1, h2, h3, h4, h5, h6) { display: inline; border: 0; font-size: 1em; }
  :is([class^='collapsebox'], [class*='ccordion']) > details { margin-bottom: .4em; padding: .5em 1em; border: 1px solid var(--line); border-radius: 6px; }
  :is([class^='collapsebox'], [class*='ccordion']) > details > summary { font-weight: 600; }
  :is([class^='collapsebox'], [class*='ccordion']) > details[open] > summary { margin-bottom: .4em; }
  .collapse li:has(> details) { margin-left: -1.05em; list-style: none; }
  .collapse details > :is(ul, ol) { padding-left: 2.5em; }
  .panes { display: flex; flex-wrap: wrap; }
  .pane-title { position: relative; margin-bottom: -1px; padding: .35em 1em; border-bottom: 2px solid transparent; color: var(--muted); cursor: pointer; }
  .pane-title input { position: absolute; opacity: 0; }
  .pane-title:has(:checked) { border-color: var(--link); color: var(--ink); }
  .pane-title:has(:focus-visible) { outline: 1px solid var(--link); }
  .pane-title + div { display: none; order: 1; width: 100%; padding-top: .8em; border-top: 1px solid var(--line); }
  .pane-title:has(:checked) + div { display: block; }

  .toc { width: fit-content; min-width: 45%; margin: 0 0 1.2em; padding: .8em 1.3em; border-radius: 6px; background: var(--surface); }
  .toc h4 { margin: 0 0 .4em; color: var(--muted); font-size: .78em; letter-spacing: .06em; text-transform: uppercase; }
  .toc ul { padding: 0; list-style: none; }
  .toclevel-2 { margin-left: 1.2em; }
  .toclevel-3 { margin-left: 2.4em; }
  .toclevel-4, .toclevel-5, .toclevel-6 { margin-left: 3.6em; }
  .title-block { margin: 1em 0 2em; padding-bottom: 1.4em; border-bottom: 2px solid var(--link); color: var(--muted); }
  .title-block p { margin: 0; }
  .document-project { color: var(--link); font-size: .85em; font-weight: 600; letter-spacing: .08em; text-transform: uppercase; }
  .title-block .document-title { margin: .1em 0 .3em; color: var(--ink); font-size: 2.4em; font-weight: 700; letter-spacing: -.02em; line-height: 1.15; }
  .include-frame { margin-bottom: .9em; padding: .5em 1em .8em; border: 1px solid var(--line); border-radius: 6px; }
  .include-frame:hover { border-color: var(--link); }
  .include-source { font-size: .8em; text-align: right; }
  .include-source + * { margin-top: 0; }

  .markup { margin: 0 0 1em; border: 1px solid var(--line); border-radius: 6px; overflow: hidden; }
  .markup > * { margin: 0; padding: .6em 1em; }
  .markup > .markup-title { padding-block: .35em; background: var(--surface); font-weight: 600; }
  .markup-kind { margin-right: .4em; color: var(--muted); font-size: .78em; letter-spacing: .04em; }
  .markup > pre { padding-inline: 1.14em; border: 0; background: none; }
  .markup > .wikitable { margin: .8em 1em; padding: 0; }
  .markup > .wikitable:last-child { margin-bottom: .8em; }
  .markup > .markup-notes { padding: .45em 1.18em; border-top: 1px solid var(--line); color: var(--muted); font-size: .85em; }
  .markup-notes > div { white-space: pre-line; }
  .markup-off { opacity: .6; }
  .remark { color: var(--muted); font-size: .9em; }
  .term-tree, .term-tree ul { list-style: none; }
  .term-tree ul { margin-left: .35em; padding-left: 1.1em; border-left: 1px solid var(--line); }
  .rule + .rule { border-top: 1px solid var(--line); }
  .rule > div { padding-left: 4.8em; text-indent: -4.8em; }
  .rule > div > .kwd:first-child { display: inline-block; min-width: 5.3em; font-size: .85em; text-indent: 0; }
  .badge { --tone: var(--muted); padding: .05em .6em; border-radius: 1em; background: color-mix(in srgb, var(--tone) 14%, transparent); color: var(--tone); font-size: .8em; font-weight: 600; white-space: nowrap; }
  .badge.status-success { --tone: var(--green); }
  .badge:is(.status-warning, .status-aborted) { --tone: var(--amber); }
  .badge:is(.status-failure, .status-error) { --tone: var(--red); }
  .badge.question-type { --tone: var(--blue); }

  @media print {
    .panes, .pane-title, .pane-title + div { display: block; }
    pre { white-space: pre-wrap; }
  }
}
`;
