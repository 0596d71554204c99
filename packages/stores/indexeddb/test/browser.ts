import { chromium } from 'playwright-core'
import { bundle } from '../../../../testing/bundle'
import { launchOptions } from '../../../../testing/chromium'
import { usePages } from '../../../../testing/pages'
import { scratch } from '../../../../testing/scratch'

/** Serves page.ts and runs a browser for the enclosing `describe`. */
export function useBrowser() {
  const { newProfile, tabsOf } = usePages({ '/': () => bundle(new URL('page.ts', import.meta.url), 'browser') })
  return {
    newProfile,
    /** A function that starts a browser of its own, always on the same profile on disk, and gives its tab. */
    newDiskProfile() {
      const folder = scratch({})
      return async () => tabsOf(await chromium.launchPersistentContext(folder, launchOptions))()
    },
  }
}
