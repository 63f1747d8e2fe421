// A stand-in for the RP2040's boot ROM, whose functions the HALs call in place of the compiler's own.

const LOOKUP = 0x100;
const FIRST_FUNCTION = 0x104;
const RETURN = 0x4770;

/**
 * Returns a function to call before each instruction.
 * @param {import("rp2040js").RP2040} mcu
 * @param {boolean} takesTime whether copying and filling cost what loops of four words would
 */
export function installBootRom(mcu, takesTime) {
  const { core } = mcu;
  /** @typedef {(a: number, b: number, c: number) => number} RomFunction */
  /** @type {RomFunction} */
  const copy = (to, from, count) => {
    for (let at = 0; at < count; at++) mcu.writeUint8(to + at, mcu.readUint8(from + at));
    // Bytes that are not aligned alike go one by one.
    if (takesTime) core.cycles += 20 + Math.ceil(count * ((to ^ from) & 3 ? 5 : 0.8));
    return to;
  };
  /** @type {RomFunction} */
  const fill = (to, byte, count) => {
    for (let at = 0; at < count; at++) mcu.writeUint8(to + at, byte & 0xff);
    if (takesTime) core.cycles += 20 + Math.ceil(count / 2);
    return to;
  };
  /** @type {[string, RomFunction][]} */
  const functions = [["MC", copy], ["C4", copy], ["MS", fill], ["S4", fill], ["L3", Math.clz32]];

  /** @type {RomFunction} */
  const lookUp = (_table, code) => {
    const name = String.fromCharCode(code & 0xff, code >> 8);
    const index = functions.findIndex(([known]) => known === name);
    if (index < 0) throw new Error(`the boot ROM's ${name} is not modelled`);
    return (FIRST_FUNCTION + 4 * index) | 1;
  };
  mcu.bootrom[0x18 / 4] = LOOKUP | 1;
  mcu.bootrom.fill(RETURN, LOOKUP / 4, FIRST_FUNCTION / 4 + functions.length);

  return () => {
    if (core.PC >= FIRST_FUNCTION + 4 * functions.length) return;
    const serve = core.PC === LOOKUP ? lookUp : functions[(core.PC - FIRST_FUNCTION) / 4][1];
    const [a, b, c] = core.registers;
    core.registers[0] = serve(a, b, c);
  };
}
