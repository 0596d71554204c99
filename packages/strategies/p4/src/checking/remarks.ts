import type { View } from '../constraint'

const remarks = new WeakMap<View, string>()

/** What a check of ours returns when it fails: the remark says more plainly what is wrong than all that it read. */
export function broken(view: View, remark: string): false {
  remarks.set(view, remark)
  return false
}

/** That of the check which has just run. */
export function takeRemark(view: View): string | undefined {
  const remark = remarks.get(view)
  remarks.delete(view)
  return remark
}
