import { expect, test } from 'vitest'
import { bundle } from '../../../../testing/bundle'

test('a bundle for browsers pulls in no Node built-ins', async () => {
  const script = await bundle(new URL('page.js', import.meta.url), 'browser')
  expect(script).toContain('function askAuthority')
  expect(script).not.toMatch(/["']node:|browser-external/)
})
