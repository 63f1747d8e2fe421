// An XPT2046 under a scripted finger, a byte at a time.

/**
 * From a time in milliseconds on, the readings of X and Y. A step without them lifts the finger.
 * @type {number[][]}
 */
export const fingerScript = [[0, 1234, 2345]];

export class TouchChip {
  /** The bits still to be clocked out, at the top of 16. */
  #output = 0;

  deselect() {
    this.#output = 0;
  }

  /**
   * @param {number} byte
   * @param {number} milliseconds since the start
   */
  exchange(byte, milliseconds) {
    const [, x, y] = fingerScript.filter(([time]) => time <= milliseconds).at(-1) ?? [];
    // By channel: X, Y, Z1 and Z2.
    const levels = new Map(x === undefined ? [[4, 4095]] : [[5, x], [1, y], [3, 500], [4, 3595]]);
    const reply = this.#output >> 8;
    this.#output = byte & 0x80 ? (levels.get((byte >> 4) & 7) ?? 0) << 3 : (this.#output << 8) & 0xffff;
    return reply;
  }
}
