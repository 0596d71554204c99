// A binary heap of numbers in a plain array, with the highest first.

export function pushHeap(heap: number[], value: number): void {
  let at = heap.length
  for (let above = (at - 1) >> 1; at > 0 && heap[above] < value; above = (at - 1) >> 1) {
    heap[at] = heap[above]
    at = above
  }
  heap[at] = value
}

export function popHeap(heap: number[]): void {
  const last = heap.pop() as number
  const { length } = heap
  if (length === 0) return
  let at = 0
  for (let below = 1; below < length; below = 2 * at + 1) {
    if (below + 1 < length && heap[below + 1] > heap[below]) below++
    if (heap[below] <= last) break
    heap[at] = heap[below]
    at = below
  }
  heap[at] = last
}
