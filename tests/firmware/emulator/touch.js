// An XPT2046 under a steady finger, a byte at a time.

/** The readings by channel: X, Y, Z1 and Z2. */
const LEVELS = new Map([[5, 1234], [1, 2345], [3, 500], [4, 3595]]);

export class TouchChip {
  /** The bits still to be clocked out, at the top of 16. */
  #output = 0;

  deselect() {
    this.#output = 0;
  }

  /** @param {number} byte */
  exchange(byte) {
    const reply = this.#output >> 8;
    this.#output = byte & 0x80 ? (LEVELS.get((byte >> 4) & 7) ?? 0) << 3 : (this.#output << 8) & 0xffff;
    return reply;
  }
}
