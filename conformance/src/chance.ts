import { uniformInt } from 'pure-rand/distribution/uniformInt'
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus'

const SEEDS = 2 ** 31

/** Seeded choices. Sources that differ in their seed or their purpose are independent. */
export class Chance {
  private readonly generator: ReturnType<typeof xoroshiro128plus>

  constructor(seed: number, purpose: string) {
    let mixed = seed | 0
    for (const character of `${purpose}.`) {
      mixed = Math.imul(mixed ^ (mixed >>> 15) ^ (character.codePointAt(0) as number), 0x85ebca6b)
    }
    this.generator = xoroshiro128plus(mixed)
    // The first numbers after seeding are alike for all seeds.
    for (let i = 0; i < 8; i++) this.generator.next()
  }

  /** As `Math.random`. */
  readonly random = (): number => this.between(0, 2 ** 32 - 1) / 2 ** 32

  /** Both ends included. */
  between(least: number, most: number): number {
    return uniformInt(this.generator, least, most)
  }

  seed(): number {
    return this.between(0, SEEDS - 1)
  }

  happens(probability: number): boolean {
    return this.random() < probability
  }

  oneOf<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const result: Item[] = []
    for (const item of items) result.splice(this.between(0, result.length), 0, item)
    return result
  }
}
