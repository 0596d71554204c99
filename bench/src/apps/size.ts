import { gzipSync } from 'node:zlib'
import type { Plugin } from 'vite'
import { bundle } from './bundling'

const PARTS = ['core', 'sync', 'lww', 'indexeddb']
const LIBRARIES = 'their libraries'

function gzippedKilobytes(scripts: Iterable<string>): number {
  return [...scripts].reduce((bytes, code) => bytes + gzipSync(code).length, 0) / 1000
}

/** In gzipped kB. Scripts that are loaded only on demand count too. */
export async function sizeOf(program: string, plugins?: Plugin[]): Promise<number> {
  return gzippedKilobytes((await bundle(program, { plugins })).values())
}

/** Each package gzipped alone, so that they add up to a little more than the whole. */
export async function partsOfRejoin(plugins?: Plugin[]): Promise<[string, number][]> {
  const groupOf = (module: string): string =>
    module.includes('/node_modules/')
      ? LIBRARIES
      : (PARTS.find((part) => new RegExp(`/packages/(\\w+/)?${part}/`).test(module)) ?? 'program')
  const scripts = await bundle('note-rejoin', { plugins, groupOf })
  return [...PARTS, LIBRARIES].map((part) => {
    const code = scripts.get(part)
    if (code === undefined) throw new Error(`The bundle has nothing of ${part}.`)
    return [part, gzippedKilobytes([code])]
  })
}
