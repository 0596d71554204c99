/** What one device keeps to itself, such as its name. None of it is synced. */
export interface Preferences {
  get(key: string): string | undefined
  /** `undefined` removes it. */
  set(key: string, value: string | undefined): void
  /** What follows `prefix` in each key that has it. */
  below(prefix: string): string[]
  /** Tells of each key that another tab of this device sets or removes. */
  onOtherTab(listener: (key: string, value: string | undefined) => void): void
}

export function preferencesOf(device: string): Preferences {
  const home = `${device}/`
  return {
    get: (key) => localStorage.getItem(home + key) ?? undefined,
    set(key, value) {
      if (value === undefined) localStorage.removeItem(home + key)
      else localStorage.setItem(home + key, value)
    },
    below: (prefix) =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith(home + prefix))
        .map((key) => key.slice(home.length + prefix.length)),
    onOtherTab(listener) {
      addEventListener('storage', ({ storageArea, key, newValue }) => {
        if (storageArea === localStorage && key?.startsWith(home))
          listener(key.slice(home.length), newValue ?? undefined)
      })
    },
  }
}
