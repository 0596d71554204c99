import type { Unsubscribe } from '@rejoin/core'
import { attempt } from '@rejoin/kit'
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks'
import type { Wiki } from '../model/wiki'

/** The latest result of `load`, which runs again when a dependency changes. Until it has one, the last stays. */
export function useLoaded<T>(load: () => Promise<T>, dependencies: readonly unknown[]): T | undefined {
  const [result, setResult] = useState<{ value: T }>()
  useLayoutEffect(() => {
    let isWanted = true
    void attempt(async () => {
      const value = await load()
      if (isWanted) setResult({ value })
    })
    return () => {
      isWanted = false
    }
  }, [...dependencies])
  return result?.value
}

/**
 * Counts the pauses in changes to the documents whose keys pass `concerns`. What takes time in proportion to a page
 * depends on this count, so a keystroke only resets a timer.
 */
export function usePauses(wiki: Wiki, concerns: (key: string) => boolean, pauseMs = 400): number {
  const [count, setCount] = useState(0)
  const latest = useRef({ concerns, pauseMs })
  latest.current = { concerns, pauseMs }
  useLayoutEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined
    const stop = wiki.replica.on('change', ({ key }) => {
      if (!latest.current.concerns(key)) return
      clearTimeout(timer)
      timer = setTimeout(() => setCount((before) => before + 1), latest.current.pauseMs)
    })
    return () => {
      stop()
      clearTimeout(timer)
    }
  }, [wiki])
  return count
}

/** Mod+K, wherever the focus is. */
export function useSearchShortcut(search: () => void): void {
  useEffect((): Unsubscribe => {
    function onKeyDown(event: KeyboardEvent): void {
      if (event.key !== 'k' || !(event.ctrlKey || event.metaKey) || event.defaultPrevented) return
      event.preventDefault()
      search()
    }
    addEventListener('keydown', onKeyDown)
    return () => removeEventListener('keydown', onKeyDown)
  }, [search])
}

/**
 * For a field that is saved when the focus leaves it, which does not happen when the tab is closed or reloaded.
 * Pass `save` while it has a draft. The browser then asks, as the write may not finish if the user leaves at once.
 */
export function useSaveOnLeaving(save: (() => unknown) | undefined): void {
  useLayoutEffect(() => {
    if (!save) return undefined
    function onLeaving(event: Event): void {
      save?.()
      event.preventDefault()
    }
    addEventListener('beforeunload', onLeaving)
    return () => removeEventListener('beforeunload', onLeaving)
  }, [save])
}
