import type { Page } from '../model/catalog'
import type { Wiki } from '../model/wiki'
import { zip } from './archive'
import { writePageFile } from './front-matter'

/** In code points: at four bytes each, a name still fits the 255 that file systems allow. */
const LONGEST_NAME = 60

export async function exportPage(wiki: Wiki, page: Page): Promise<string> {
  return writePageFile({ ...page, text: (await wiki.body(page.id)).value })
}

/** A zip in which the pages below `Plans.md` are in the folder `Plans`. */
export async function exportPages(wiki: Wiki, pages: readonly Page[]): Promise<Uint8Array> {
  const files = pathsOf(pages, '').map(async ({ path, page }) => ({ path, content: await exportPage(wiki, page) }))
  return zip(await Promise.all(files))
}

/** A name that Windows, macOS and Linux all take. The title itself is in the front matter. */
export function fileNameOf(title: string): string {
  const name = [...title.replace(/[<>:"/\\|?*]/g, '-')].slice(0, LONGEST_NAME).join('')
  const trimmed = name.replace(/^[. ]+|[. ]+$/g, '') || 'Untitled'
  return trimmed.replace(/^(con|prn|aux|nul|com\d|lpt\d|__MACOSX)(?=\.|$)/i, '$1_')
}

function pathsOf(pages: readonly Page[], folder: string): { path: string; page: Page }[] {
  const used = new Set<string>()
  return pages.flatMap((page) => {
    const wanted = fileNameOf(page.title)
    // A page takes two names, for its file and its folder, and some file systems ignore case.
    const claims = (name: string): string[] => [name.toLowerCase(), `${name.toLowerCase()}.md`]
    let name = wanted
    for (let count = 2; claims(name).some((claim) => used.has(claim)); count++) name = `${wanted} (${count})`
    for (const claim of claims(name)) used.add(claim)
    return [{ path: `${folder}${name}.md`, page }, ...pathsOf(page.children, `${folder}${name}/`)]
  })
}
