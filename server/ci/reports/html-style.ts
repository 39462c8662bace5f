export const style = `
:root { color-scheme: light dark; --page: #f5f6f8; --card: #fff; --text: #1c2128; --soft: #59636e; --line: #dde1e6;
  --good: #17753a; --bad: #c4232f; --warn: #8f5f00; --new: #6f42c1; }
@media (prefers-color-scheme: dark) {
  :root { --page: #0f1318; --card: #181d24; --text: #e3e8ee; --soft: #98a2ae; --line: #2d343e;
    --good: #4cc26b; --bad: #ff7b76; --warn: #e0b040; --new: #c09dff; }
}
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; }
main, footer { max-width: 62rem; margin: 0 auto; padding: 0 1rem; overflow-wrap: anywhere; }
footer { padding-bottom: 2rem; color: var(--soft); font-size: .85rem; }
article { margin: 2rem 0; }
code, pre, .place { font: .875rem/1.5 ui-monospace, SFMono-Regular, Consolas, monospace; }
.success { --tone: var(--good); } .failure, .error { --tone: var(--bad); }
.warning, .aborted { --tone: var(--warn); } .skipped, .frozen { --tone: var(--soft); }
header, .card { background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
header { padding: 1.25rem 1.5rem; border-top: 4px solid var(--tone); }
h1 { display: flex; flex-wrap: wrap; gap: .75rem; align-items: center; margin: 0; font-size: 1.5rem; }
h2 { margin: 1.5rem .25rem .5rem; font-size: 1rem; }
header p { margin: .75rem 0 0; color: var(--tone); }
dl { display: flex; flex-wrap: wrap; gap: .5rem 2.5rem; margin: 1rem 0 0; }
dt, th, .facts, .place, .more { color: var(--soft); } dt, th, .facts { font-size: .82rem; font-weight: 400; }
dd { margin: 0; font-weight: 600; }
.badge { padding: .1rem .6rem; border-radius: 1rem; color: var(--tone); font-size: .78rem; font-weight: 600; white-space: nowrap;
  background: color-mix(in srgb, var(--tone) 13%, transparent); }
h1 .badge { font-size: .95rem; } .new { --tone: var(--new); }
.test + .test, li, tbody td { border-top: 1px solid var(--line); }
.head { display: flex; flex-wrap: wrap; gap: .25rem .75rem; align-items: baseline; padding: .7rem 2.4rem .7rem 1rem;
  position: relative; }
.head > .badge { min-width: 5.6rem; text-align: center; } .head code { flex: 1 1 14rem; font-weight: 600; }
summary { cursor: pointer; } .head::after { position: absolute; right: 1.1rem; color: var(--soft); }
summary.head::after { content: '▸'; } [open] > summary.head::after { content: '▾'; }
ul { margin: 0 1rem .25rem; padding: 0; list-style: none; }
li { padding: .6rem .25rem; } .message { white-space: pre-wrap; }
pre { margin: .4rem 0 0; padding: .45rem .7rem; overflow-x: auto; border-radius: 6px; background: var(--page); }
pre span { margin-right: 1rem; color: var(--soft); user-select: none; }
mark { color: inherit; background: color-mix(in srgb, var(--tone) 16%, transparent); text-decoration: underline wavy var(--tone);
  text-underline-offset: 3px; }
table { width: 100%; border-collapse: collapse; } th, td { padding: .5rem 1rem; text-align: left; }
ins, del { text-decoration: none; } ins { color: var(--good); } del { color: var(--bad); }
`;
