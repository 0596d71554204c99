import { fileURLToPath } from 'node:url'

/** This package's folder, whether it runs from `src` or from `dist`. */
export const HOME = fileURLToPath(new URL('..', import.meta.url))
