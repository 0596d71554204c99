/** Numbers, the least first. */
export class Heap {
  private readonly numbers: number[] = []

  push(value: number): void {
    const { numbers } = this
    let at = numbers.length
    for (; at > 0 && numbers[(at - 1) >> 1] > value; at = (at - 1) >> 1) numbers[at] = numbers[(at - 1) >> 1]
    numbers[at] = value
  }

  pop(): number | undefined {
    const { numbers } = this
    const last = numbers.pop()
    if (last === undefined || numbers.length === 0) return last
    const least = numbers[0]
    let at = 0
    for (let child = 1; child < numbers.length; child = 2 * at + 1) {
      if (child + 1 < numbers.length && numbers[child + 1] < numbers[child]) child++
      if (numbers[child] >= last) break
      numbers[at] = numbers[child]
      at = child
    }
    numbers[at] = last
    return least
  }
}
