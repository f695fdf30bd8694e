import { Markup } from "./markup.ts";

export const STYLE = new Markup(`
:root { --ink: #1c2430; --soft: #586374; --line: #d5dae2; --blue: #1d5799; --wash: #f4f6f9 }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: #fff; max-width: 62rem;
  margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; print-color-adjust: exact }
h1 { margin-bottom: 0 } h2 { margin-top: 2.2rem } h3 code { font-size: 1em }
h4 { margin: 1.4rem 0 .4rem; break-after: avoid } p, ul, dl { margin: .5rem 0 } a { color: var(--blue) }
code, pre, .trace, .waveform text { font: 13px/1.45 ui-monospace, Menlo, Consolas, monospace }
pre { background: var(--wash); padding: .7rem; white-space: pre-wrap }
summary { cursor: pointer; color: var(--blue) }
h2 + section { margin-top: 0 }
section { border-top: 2px solid var(--ink); margin-top: 2.2rem }
table { border-collapse: collapse; width: 100%; margin: .6rem 0 }
th, td { text-align: left; vertical-align: baseline; padding: .3rem .6rem; border-bottom: 1px solid var(--line) }
thead th { background: var(--wash); white-space: nowrap } tr, svg { break-inside: avoid }
.scrolls { overflow-x: auto } .products { width: auto; font-size: 12px; white-space: nowrap }
.products td { padding: .1rem .25rem; text-align: center; border-left: 1px solid var(--line) }
.products th { position: sticky; left: 0; background: var(--wash); padding: .1rem .6rem }
.products .violated { background: #fbe3e1; color: #a3231b }
.short, .badge, .trace { white-space: nowrap } .count { text-align: right }
.trace { width: auto; margin: 0 } .trace td, .trace thead th + th { text-align: right }
.trace th, .trace td { padding: .1rem .6rem } .trace tbody th { font-weight: normal }
.trace .last { background: #fff3d6 }
.trace tr > :first-child { position: sticky; left: 0; background: var(--wash); max-width: 40vw;
  overflow: hidden; text-overflow: ellipsis }
.trace th .note { font-size: 11px }
figure { margin: 1rem 0 } figcaption { color: var(--soft); margin-bottom: .3rem; break-after: avoid }
/* A box that runs from right to left opens at its right end, with no script. */
.scroll.to-end { direction: rtl; width: fit-content; max-width: 100%; margin: 0 }
.to-end > * { direction: ltr } .waveform { display: flex } .names { flex: none }
dl { display: grid; grid-template-columns: 8rem 1fr; gap: .1rem 1rem } dd { margin: 0 }
dt, .note { color: var(--soft) } .scroll { overflow-x: auto; margin: .6rem 0 }
.badge { font: 600 13px system-ui, sans-serif; padding: .1rem .55rem; border-radius: 1rem }
.alert { padding: .6rem .9rem; border-left: 4px solid }
.accepted, .valid { color: #14592e; background: #dff3e5 }
.rejected, .absent, .falsified { color: #93191c; background: #fce4e4 }
.stale, .unknown, .warning { color: #6e4a00; background: #fff3d6 }
svg { display: block } svg text { fill: var(--ink) } svg path { fill: none; stroke: var(--blue); stroke-width: 1.5 }
.chain text { font-size: 11.5px } .chain .title { font-size: 14px; font-weight: 600 }
.chain .arrow { stroke: var(--soft) } .chain rect { stroke: var(--soft); fill: var(--wash) }
.chain .checked rect { stroke: var(--blue); stroke-dasharray: 5 3; fill: #e8f1fc }
.chain .verdict rect { stroke: var(--ink); stroke-width: 2; fill: #fff }
.waveform text { font-size: 12px } .wave .high { fill: #1d579922; stroke: none }
.wave .bus { fill: #e8f1fc; stroke-width: 1 }
.wave rect { stroke: #e8ebf0; fill: none } .wave .last { fill: #fff3d6 }
@media print { body { margin: 0; max-width: none; font-size: 12px } section { break-before: page }
  svg { max-width: 100%; height: auto } .waveform { align-items: flex-start }
  .names, .waveform .to-end { flex: 0 1 auto; min-width: 0; max-width: none }
  .trace { white-space: normal } }
`);
