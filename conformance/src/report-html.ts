// A report as one page, with no script and nothing to load.

import type { Report, Verdict } from './check'
import { type Finding, findingsOf, flagsFor, headingOf, LEGEND, MARKS, summaryOf } from './report-text'

const STYLE = `
:root { color-scheme: light dark; font: 16px/1.5 system-ui, sans-serif }
body { max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
.wide, pre { overflow-x: auto }
table { border-collapse: collapse }
th, td { padding: .35rem .8rem; border-bottom: 1px solid #8884; text-align: center }
th:first-child { text-align: left }
small { display: block; font-weight: normal; opacity: .75 }
h2 { font-size: 1.15rem; margin-top: 2.5rem }
pre { padding: .8rem; background: #8882; line-height: 1.2 }
.passed { color: light-dark(#14682c, #7ddc96) }
.failed, .failed a, .problem { color: light-dark(#b3261e, #ff9b93); font-weight: bold; white-space: pre-line }`

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

export function reportHtml(reports: readonly Report[]): string {
  const findings = reports.flatMap((report) => findingsOf(report).map((finding) => ({ name: report.name, ...finding })))
  const cell = (verdict: Verdict): string => {
    const { status, cases } = verdict
    const place = findings.findIndex(({ verdicts }) => verdicts.includes(verdict))
    const mark = place < 0 ? MARKS[status] : `<a href="#failure-${place + 1}">${MARKS[status]}</a>`
    return `<td class="${status}">${mark}${status === 'passed' ? `<small>${cases}</small>` : ''}</td>`
  }
  const rows = reports[0].verdicts.map(({ law, statement }, i) => {
    const cells = reports.map(({ verdicts }) => cell(verdicts[i])).join('')
    return `<tr><th scope="row">${law}<small>${escaped(statement)}</small></th>${cells}</tr>`
  })
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Rejoin conformance</title>
<style>${STYLE}</style>
<h1>Rejoin conformance</h1>
<p>${escaped(summaryOf(reports))}</p>
<div class="wide"><table>
<tr><th scope="col">Law</th>${reports.map(({ name }) => `<th scope="col">${escaped(name)}</th>`).join('')}</tr>
${rows.join('\n')}
</table></div>
<p>A number counts the stories that put the law to the test. ${LEGEND}</p>
${findings.map((finding, place) => section(finding.name, finding, place + 1)).join('\n')}
</html>
`
}

function section(name: string, finding: Finding, number: number): string {
  const { story, problem, graph } = finding.failure
  return `<h2 id="failure-${number}">${escaped(headingOf(name, finding.verdicts))}</h2>
<ol>${story.map((line) => `<li>${escaped(line)}</li>`).join('')}</ol>
<p class="problem">${escaped(problem)}</p>
${graph.length > 0 ? `<pre>${escaped(graph.join('\n'))}</pre>` : ''}
<p>Replay it with <code>${flagsFor(finding)}</code></p>`
}
