// A line chart, for a terminal and for the docs.

export interface Chart {
  xLabel: string
  yLabel: string
  /** Rising, from 0 up, or on a log axis from above 0. */
  xs: number[]
  /** Whether equal ratios of x lie equally far apart, from the first x on. */
  isLogX?: boolean
  /** By name, a value for each x, or for the first few. No two names start with the same letter. */
  series: Record<string, number[]>
}

const TEXT = { columns: 72, rows: 24 }
const SVG = { width: 480, height: 340, left: 64, top: 16, right: 110, bottom: 48, lineHeight: 14 }
const COLOURS = ['#0072b2', '#009e73', '#d55e00', '#cc79a7', '#555555']

/** `x` and `y` give shares from 0 to 1, from the top left. */
function scalesOf({ xs, isLogX, series }: Chart): {
  x(value: number): number
  y(value: number): number
  ticks: number[]
} {
  const ys = [0, ...Object.values(series).flat()]
  const step = 10 ** (Math.ceil(Math.log10(Math.max(...ys) - Math.min(...ys) || 1)) - 1)
  const [least, most] = [Math.floor(Math.min(...ys) / step), Math.ceil(Math.max(...ys) / step) || 1]
  return {
    x: (value) => (isLogX ? Math.log(value / xs[0]) / Math.log(Math.max(...xs) / xs[0]) : value / Math.max(...xs)),
    y: (value) => (most - value / step) / (most - least),
    ticks: Array.from({ length: most - least + 1 }, (_, i) => Number(((least + i) * step).toPrecision(12))),
  }
}

/** Each point is the first letter of its series. Where several meet, they stand side by side. */
export function chartAsText(chart: Chart): string {
  const { x, y, ticks } = scalesOf(chart)
  const grid = Array.from({ length: TEXT.rows + 1 }, () => new Array<string>(TEXT.columns + 1).fill(' '))
  for (const [name, ys] of Object.entries(chart.series)) {
    for (const [i, value] of ys.entries()) {
      const row = grid[Math.round(y(value) * TEXT.rows)]
      let column = Math.round(x(chart.xs[i]) * TEXT.columns)
      while ((row[column] ?? ' ') !== ' ') column++
      row[column] = name[0]
    }
  }
  const labels = new Map(ticks.map((tick) => [Math.round(y(tick) * TEXT.rows), String(tick)]))
  const lines = grid.map((row, i) => `${(labels.get(i) ?? '').padStart(6)} │${row.join('')}`.trimEnd())
  const axis = `${' '.repeat(7)}└${'─'.repeat(TEXT.columns)} ${Math.max(...chart.xs)}${chart.isLogX ? ', log scale' : ''}`
  return [titleOf(chart), ...lines, axis].join('\n')
}

/** Several charts stand two abreast, and a series has the same colour in all. */
export function chartAsSvg(...charts: Chart[]): string {
  const [width, height] = [SVG.left + SVG.width + SVG.right, SVG.top + SVG.height + SVG.bottom]
  const columns = Math.min(charts.length, 2)
  const names = [...new Set(charts.flatMap((chart) => highestFirst(chart).map(([name]) => name)))]
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${columns * width}" height="${Math.ceil(charts.length / columns) * height}" font-family="sans-serif" font-size="13">`,
    `<title>${charts.map(titleOf).join('; ')}</title>`,
    '<rect width="100%" height="100%" fill="white"/>',
    ...charts.flatMap((chart, i) => [
      `<g transform="translate(${(i % columns) * width} ${Math.floor(i / columns) * height})">`,
      ...panelOf(chart, (name) => COLOURS[names.indexOf(name) % COLOURS.length]),
      '</g>',
    ]),
    '</svg>\n',
  ].join('\n')
}

function titleOf({ xLabel, yLabel }: Chart): string {
  return `${yLabel} by ${xLabel.toLowerCase()}`
}

function highestFirst({ series }: Chart): [string, number[]][] {
  return Object.entries(series).sort(([, a], [, b]) => b[b.length - 1] - a[a.length - 1])
}

function panelOf(chart: Chart, colourOf: (name: string) => string): string[] {
  const { width, height, left, top, lineHeight } = SVG
  const scales = scalesOf(chart)
  const x = (value: number): number => Math.round(left + scales.x(value) * width)
  const y = (value: number): number => Math.round(top + scales.y(value) * height)
  const text = (atX: number, atY: number, content: unknown, more: string): string =>
    `<text x="${atX}" y="${atY}" ${more}>${content}</text>`
  let labelY = 0
  const lines = highestFirst(chart).flatMap(([name, ys]) => {
    const colour = colourOf(name)
    const points = ys.map((value, at) => `${x(chart.xs[at])},${y(value)}`).join(' ')
    labelY = Math.max(labelY + lineHeight, y(ys[ys.length - 1]) + 4)
    return [
      `<polyline points="${points}" fill="none" stroke="${colour}" stroke-width="2"/>`,
      text(x(chart.xs[ys.length - 1]) + 14, labelY, name, `fill="${colour}"`),
    ]
  })
  return [
    ...scales.ticks.flatMap((tick) => [
      `<path d="M${left} ${y(tick)}h${width}" stroke="${tick === 0 ? '#777' : '#ddd'}"/>`,
      text(left - 8, y(tick) + 4, tick, 'text-anchor="end"'),
    ]),
    ...chart.xs.map((value) => text(x(value), top + height + 18, value, 'text-anchor="middle"')),
    text(
      left + width / 2,
      top + height + 40,
      `${chart.xLabel}${chart.isLogX ? ' (log scale)' : ''}`,
      'text-anchor="middle"',
    ),
    text(-(top + height / 2), 16, chart.yLabel, 'text-anchor="middle" transform="rotate(-90)"'),
    ...lines,
  ]
}
