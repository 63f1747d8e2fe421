// The RP2040's cache in front of its flash: 16 KB, two ways, lines of 8 bytes.

const SETS = 1024;
const LINE_SHIFT = 3;
/** An estimate, for a line over quad SPI. */
const MISS_CYCLES = 50;

/**
 * Makes each fetch or read of flash that misses the cache cost the core time.
 * @param {import("rp2040js").RP2040} mcu
 */
export function installFlashCache(mcu) {
  const [newer, older] = [new Uint32Array(SETS), new Uint32Array(SETS)];
  for (const method of /** @type {const} */ (["readUint8", "readUint16", "readUint32"])) {
    const read = mcu[method].bind(mcu);
    mcu[method] = (address) => {
      const line = address >>> LINE_SHIFT;
      const set = line % SETS;
      if (address >>> 24 === 0x10 && newer[set] !== line) {
        if (older[set] !== line) mcu.core.cycles += MISS_CYCLES;
        older[set] = newer[set];
        newer[set] = line;
      }
      return read(address);
    };
  }
}
