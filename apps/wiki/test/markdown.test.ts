import fc from 'fast-check'
import { expect, test } from 'vitest'
import { linksIn, toggleTask } from '../src/markdown/parser'
import { blockRenderer } from '../src/markdown/render'
import { parseRoute } from '../src/route'
import { teamWith } from './team'

const { ann } = await teamWith({ Plan: '', 'C# notes': '' })
const html = (text) =>
  blockRenderer(ann.catalog)(text)
    .join('')
    .trim()
    .replace(/^<p>|<\/p>$/g, '')
const AWAY = 'target="_blank" rel="noopener noreferrer"'

test.each([
  ['[[plan|the plan]]', '<a href="#/page/Plan" title="Plan">the plan</a>'],
  ['[[Work/Plan#Costs|x]]', '<a href="#/page/Plan/Costs" title="Plan">x</a>'],
  ['[[C# notes]]', '<a href="#/page/C%23%20notes" title="C# notes">C# notes</a>'],
  ['[x](../C%23%20notes.md#top)', '<a href="#/page/C%23%20notes/top" title="C# notes">x</a>'],
  ['[[a/b "c"]]', '<a href="#/missing/a%2Fb%20%22c%22" class="missing" title="Create this page">a/b &quot;c&quot;</a>'],
  ['`[[Plan]]` \\[[Plan]] [[ ]] notes.md', '<code>[[Plan]]</code> [[Plan]] [[ ]] notes.md'],
  ['[x](https://example.com/a.md)', `<a href="https://example.com/a.md" ${AWAY}>x</a>`],
  ['[x](report.pdf)', '<a title="report.pdf is not in this wiki">x</a>'],
  ['- [x] done', '<ul>\n<li class="task"><input type="checkbox" aria-label="done" checked=""> done</li>\n</ul>'],
])('%s', (text, wanted) => {
  expect(html(text)).toBe(wanted)
})

test.each([
  ['<img src=x onerror=alert(1)>', '&lt;img src=x onerror=alert(1)&gt;'],
  ['[x](javascript:alert(1))', '[x](javascript:alert(1))'],
  ['![x](data:image/svg+xml;base64,AAAA)', '![x](data:image/svg+xml;base64,AAAA)'],
  [
    '![<b>](https://example.com/a.png)',
    `<a class="image" href="https://example.com/a.png" ${AWAY}>Image: &lt;b&gt;</a>`,
  ],
  ['![](/a.png)', '<span class="image">Image: /a.png</span>'],
  ['![dot](data:image/png;base64,AAAA)', '<img src="data:image/png;base64,AAAA" alt="dot">'],
])('nothing runs or loads from %s', (text, wanted) => {
  expect(html(text)).toBe(wanted)
})

test('each top-level block is one element', () => {
  const blocks = blockRenderer(ann.catalog)('# A\n\n- b\n\n  c\n\n---\n\n```\nd\n\ne\n```\n\n[f]\n\n[f]: #top')
  expect(blocks.map((block) => /^<(\w+)/.exec(block)[1])).toEqual(['h1', 'ul', 'hr', 'pre', 'p'])
})

test('a renderer that has seen other texts gives what a new one does', () => {
  const line = fc.constantFrom(
    ...['', '', 'a *b*', '[f]', '[f]: #top', '[f]: #end', '[[Plan]]', '# a *b*', '===', '---', '```', '```js'],
    ...['- a', '- [x] a', '  - a', '1. a', '3. a', '> a', '    a', '|a|b|', '|-|-|', '|-|-:|'],
  )
  const text = fc.array(line).map((lines) => lines.join('\n'))
  fc.assert(
    fc.property(fc.array(text), (texts) => {
      const render = blockRenderer(ann.catalog)
      for (const one of texts) expect(render(one)).toEqual(blockRenderer(ann.catalog)(one))
    }),
  )
})

test.each([
  ['[x](README.md)', '#/page/api-readme'],
  ['[x](../guide/README.md)', '#/page/guide-readme'],
  ['[x](./../README.md#Set%20up)', '#/page/docs-readme/Set%20up'],
  ['[x](/guide/README.md)', '#/page/guide-readme'],
  ['[x](../guide/)', '#/page/guide'],
  ['[x](../guide/README)', '#/page/guide-readme'],
  ['[x](moved/guide.md)', '#/page/guide'],
  ['[x](../gone.md)', '#/missing/gone'],
  ['[x](/login)', undefined],
  ['[[guide/README]]', '#/page/guide-readme'],
  ['[[#Usage]]', '#/page/api-readme/Usage'],
  ['[[Gone#Usage]]', '#/missing/Gone'],
  ['[[guide #12]]', '#/missing/guide%20%2312'],
  ['|a|b|\n|-|-|\n|[[guide\\|label]]|c|', '#/page/guide'],
])('among pages of one name, %s on docs/api/README leads to %s', async (text, wanted) => {
  const { ann } = await teamWith({ docs: '', 'docs/api': '', 'docs/guide': '' })
  for (const parent of ['docs', 'api', 'guide']) await ann.create('README', { id: `${parent}-readme`, parent })
  expect(/href="(.*?)"/.exec(blockRenderer(ann.catalog, 'api-readme')(text)[0])?.[1]).toBe(wanted)
})

test.each(['#/page/', '#/page/%', '#/missing/%20', '#/missing/%00', '#/other'])('%s is the first page', (hash) => {
  expect(parseRoute(hash)).toEqual({ view: 'home' })
})

test('ticking a task changes its box and no other', () => {
  const text = '```\r\n- [ ] code\r\n```\r- [ ] a [ ]\n\n> 1. [X] b\n'
  expect([0, 1, 2].map((nth) => toggleTask(text, nth))).toEqual([
    text.replace('[ ] a', '[x] a'),
    text.replace('[X]', '[ ]'),
    text,
  ])
})

test('links are found in tasks, tables and by reference, and not in code', () => {
  const text = 'Plain\n\n- [ ] [[A]]\n\n|x|\n|-|\n|[[B]]|\n\n[c]\n\n    [[Code]]\n\n[c]: C.md'
  expect(linksIn(text).map(({ title }) => title)).toEqual(['A', 'B', 'C'])
})
