/** The report as one HTML page that needs no other file. */
import { boundText } from '../checks.ts';
import { escapeMarkup as text } from '../plot/index.ts';
import type { ProblemRun } from '../run-problem.ts';
import { valueText } from '../text-table.ts';
import type { Section } from './trials.ts';
import { overallOutcome, type JudgedCheck, type Outcome, type Verdict } from './verdict.ts';
import { missNotes, outcomeLabels, summaryText } from './wording.ts';

export interface JudgedSection extends Omit<Section, 'trials'> {
  verdicts: Verdict[];
}

const style = `
  body { font: 15px/1.45 system-ui, sans-serif; color: #1a1a1a; background: #fff;
    max-width: 78rem; margin: 0 auto; padding: 1rem; }
  h2 { margin: 2.5rem 0 0.25rem; }
  h3 { margin: 0 0 0.25rem; }
  a { color: inherit; }
  article { display: flex; flex-wrap: wrap; gap: 0.5rem 1.5rem; align-items: center;
    border-top: 1px solid #ddd; padding: 0.75rem 0; break-inside: avoid; }
  article > div { flex: 1 1 20rem; }
  img { max-width: 100%; }
  code { font-size: 12px; color: #555; overflow-wrap: anywhere; }
  table { border-collapse: collapse; margin: 0.4rem 0; font-variant-numeric: tabular-nums; }
  th, td { text-align: left; vertical-align: baseline; padding: 0.1rem 0.9rem 0.1rem 0; }
  article td + td { white-space: nowrap; }
  nav a { display: inline-block; margin-right: 0.7rem; text-decoration: none; }
  .pass { color: #00694d; }
  .miss { color: #8a5a00; font-weight: bold; }
  .fail { color: #b3261e; font-weight: bold; }`;

const marks: Record<Outcome, string> = { pass: '✓', miss: '△', fail: '✗' };
const badge = (outcome: Outcome): string =>
  `<span class="${outcome}">${outcomeLabels[outcome]}</span>`;
const anchor = (section: JudgedSection, { trial }: Verdict): string =>
  `${section.title}-${trial.name}`.replace(/\W+/g, '-').toLowerCase();

/** The commands that repeat a run. */
function commandsFor({ problem, dimension, n, settings = {} }: ProblemRun): string[] {
  const flags = [
    ...(dimension ? [`--dim ${dimension}`] : []),
    ...(n ? [`--n ${n}`] : []),
    ...Object.entries(settings).map(([name, value]) => `--set ${name}=${value}`),
  ];
  return [
    ['hydro ic', problem, ...flags, '-o ic.h5 --params params.txt'].join(' '),
    'hydro run params.txt ic.h5',
  ];
}

const checkRow = (check: JudgedCheck): string =>
  `<tr><td>${[check.what, valueText(check.value, 3), boundText(check)].map(text).join('<td>')}<td>${badge(check.outcome)}`;

function article(section: JudgedSection, verdict: Verdict): string {
  const { trial, outcome, checks, figure, error } = verdict;
  const notes = missNotes(verdict).map((note) => `<p>${text(note)}</p>`);
  const findings =
    error === undefined
      ? `<table><tr><th><th>Found<th>Bound<th>${checks.map(checkRow).join('')}</table>${notes.join('')}`
      : `<p class="fail">The run stopped: ${text(error)}</p>`;
  // As an image, a figure's identifiers cannot clash with those of the others.
  const picture = figure
    ? `<img alt="${text(trial.name)} over the exact solution" src="data:image/svg+xml,${text(encodeURIComponent(figure))}">`
    : '';
  return `<article id="${anchor(section, verdict)}"><div><h3>${text(trial.name)}: ${badge(outcome)}</h3>
${findings}<code>${commandsFor(trial.run).map(text).join('<br>')}</code></div>${picture}</article>`;
}

function contentsRow(section: JudgedSection): string {
  const links = section.verdicts.map(
    (verdict) =>
      `<a class="${verdict.outcome}" href="#${anchor(section, verdict)}">${marks[verdict.outcome]} ${text(verdict.trial.name)}</a>`,
  );
  return `<tr><th>${text(section.title)}<td>${links.join(' ')}`;
}

/** `circumstances` says when and on what the report was made. */
export function reportPage(sections: readonly JudgedSection[], circumstances: string): string {
  const verdicts = sections.flatMap((section) => section.verdicts);
  const body = sections.map(
    (section) => `<h2>${text(section.title)}</h2><p>${text(section.explanation)}</p>
${section.verdicts.map((verdict) => article(section, verdict)).join('\n')}`,
  );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>hydro validation report</title>
<style>${style}</style>
<h1>hydro validation report</h1>
<p><strong class="${overallOutcome(verdicts)}">${summaryText(verdicts)}.</strong>
${text(circumstances)}</p>
<p>Each trial runs a small problem and sets the result beside the exact solution. L1 is the mean of
|value − exact| over the particles or cells. The drift is the relative change of the total energy,
potential energy included, net of what other sources and boundaries added. What floors add counts as drift.</p>
<nav><table>${sections.map(contentsRow).join('\n')}</table></nav>
${body.join('\n')}
</html>
`;
}
