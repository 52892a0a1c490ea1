/** From two whole numbers to one above 0. A `Map` takes several times as long, and finding phrases does little else. */
export class PairMap {
  /** The two numbers and the value of each slot. */
  #slots: Int32Array = new Int32Array(3 * 64);
  #shift: number = 26;
  #size: number = 0;

  #find(left: number, right: number): number {
    const slots = this.#slots;
    let at = 3 * (Math.imul(Math.imul(left, 0x2545f491) ^ right, 0x9e3779b1) >>> this.#shift);
    while (slots[at + 2] !== 0 && (slots[at] !== left || slots[at + 1] !== right))
      at = at + 3 === slots.length ? 0 : at + 3;
    return at;
  }

  /** 0 if there is none. */
  get(left: number, right: number): number {
    return this.#slots[this.#find(left, right) + 2] ?? 0;
  }

  add(left: number, right: number, amount: number): void {
    const [slots, at] = [this.#slots, this.#find(left, right)];
    const before = slots[at + 2] ?? 0;
    slots[at] = left;
    slots[at + 1] = right;
    slots[at + 2] = before + amount;
    if (before !== 0 || ++this.#size * 6 < slots.length) return;
    const all = this.from(1);
    [this.#slots, this.#shift, this.#size] = [new Int32Array(slots.length * 4), this.#shift - 2, 0];
    for (const entry of all) this.add(...entry);
  }

  /** The entries whose value is `least` or more. */
  from(least: number): [left: number, right: number, value: number][] {
    const [slots, found] = [this.#slots, [] as [number, number, number][]];
    for (let at = 0; at < slots.length; at += 3)
      if ((slots[at + 2] ?? 0) >= least)
        found.push([slots[at] ?? 0, slots[at + 1] ?? 0, slots[at + 2] ?? 0]);
    return found;
  }
}
