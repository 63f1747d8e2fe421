// What an emulated board did, one event a line. `host/src/lib.rs` plays them into the simulator.

/** @type {string[]} */
export const events = [];
let lastTime = 0;

/**
 * @param {number} nanoseconds since the start
 * @param {string} event
 */
export function recordAt(nanoseconds, event) {
  const now = Math.floor(nanoseconds);
  events.push(`wait ${now - lastTime}`, event);
  lastTime = now;
}

/**
 * Returns a function that takes a port's levels and which of its pins are outputs, and records the
 * pins that changed.
 * @param {Record<string, number>} pins
 * @param {(event: string) => void} record
 */
export function watchPort(pins, record) {
  /** @type {Map<string, number>} */
  const known = new Map();
  return (/** @type {number} */ levels, /** @type {number} */ outputs) => {
    for (const [name, pin] of Object.entries(pins)) {
      const level = (levels >> pin) & 1;
      if ((outputs >> pin) & 1 && known.get(name) !== level) {
        known.set(name, level);
        record(`${name} ${level}`);
      }
    }
  };
}
