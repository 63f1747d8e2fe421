// The RP2040, in rp2040js.

import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from "rp2040js";
import { installBootRom } from "./boot_rom.js";
import { events, recordAt } from "./events.js";
import { installFlashCache } from "./flash_cache.js";
import { TouchChip } from "./touch.js";

const FLASH = 0x10000000;
/** Nothing is mapped here, so programs report by storing to it. */
const PROBE = 0x60000000;
const SET_PINS = 0xd0000014;
const CLEAR_PINS = 0xd0000018;
const PINS = { cs: 17, dc: 20, rst: 21, backlight: 22, touch_cs: 13, sck: 2, mosi: 3 };
const SEV = 0xbf40;
const NANOSECONDS_A_CYCLE = 8;
/** A benchmark program that runs longer than this has hung. */
const MAX_CYCLES = 2e9;

const { rp2040: mcu, clock } = new Simulator();
const { core } = mcu;
let hasEnded = false;

/** @param {string} event */
const record = (event) => recordAt(clock.nanos, event);

/**
 * There is no boot code, so the core starts from the vector table directly.
 * @param {Buffer} image
 * @param {number} vectors
 */
function boot(image, vectors) {
  mcu.logger = new ConsoleLogger(LogLevel.Error);
  mcu.flash.set(image);
  core.VTOR = vectors;
  core.SP = mcu.readUint32(vectors);
  core.PC = mcu.readUint32(vectors + 4) & ~1;
}

/**
 * Calls `registers[n]` for each store to the n-th word from `PROBE`.
 * @param {((value: number) => unknown)[]} registers
 */
function watchStores(registers) {
  const store = mcu.writeUint32.bind(mcu);
  mcu.writeUint32 = (address, value) => {
    const register = address >>> 8 === PROBE >>> 8 ? registers[(address - PROBE) / 4] : undefined;
    if (register) register(value >>> 0);
    else store(address, value);
  };
}

/**
 * The registers by which a program has a stretch measured, and ends.
 * @param {() => void} begin
 * @param {() => void} end
 */
function controls(begin, end) {
  /** @param {number} failed */
  const exit = (failed) => {
    if (failed) throw new Error("the program failed");
    hasEnded = true;
  };
  return [begin, end, exit];
}

/**
 * Gives each byte of SPI0 its time. It reaches the panel at its last clock, so a pin that changes
 * too early is caught. Returns a function to call when a pin changes.
 * @param {() => number} frequency
 * @param {(byte: number) => number} reply
 */
function timeSpi(frequency, reply) {
  const [spi] = mcu.spi;
  /** @type {number | undefined} */
  let shifting;
  let hertz = 0;
  const lastClock = clock.createAlarm(() => {
    const byte = shifting ?? 0;
    shifting = undefined;
    record(`byte ${byte}`);
    spi.completeTransmit(reply(byte));
  });
  spi.onTransmit = (byte) => {
    if (hertz !== frequency()) {
      hertz = frequency();
      record(`clock ${Math.round(hertz)}`);
    }
    shifting = byte;
    lastClock.schedule(8e9 / hertz);
  };
  return (/** @type {string} */ pin, /** @type {boolean} */ isHigh, matters = true) => {
    if (shifting !== undefined && matters) record(`inside_byte ${pin}`);
    record(`${pin} ${Number(isHigh)}`);
  };
}

/**
 * A Pico program, wired as the examples' tables say.
 * @param {Buffer} image
 * @param {number} milliseconds
 * @param {boolean} hasSlowMemory whether flash and the boot ROM's functions take time
 */
export function runPico(image, milliseconds, hasSlowMemory = false) {
  boot(image, FLASH + 0x100);
  const serveRomCall = installBootRom(mcu, hasSlowMemory);
  if (hasSlowMemory) installFlashCache(mcu);
  let began = { time: 0, cycles: 0 };
  const measuring = controls(
    () => {
      record("begin 0");
      began = { time: clock.nanos, cycles: core.cycles };
    },
    () => {
      record(`busy ${core.cycles - began.cycles}`);
      record(`end ${Math.round((clock.nanos - began.time) / NANOSECONDS_A_CYCLE)}`);
    },
  );
  watchStores([(value) => record(`report ${value}`), ...Array(4), ...measuring]);
  const touch = new TouchChip();
  const isLow = (/** @type {number} */ pin) => mcu.gpio[pin].value === GPIOPinState.Low;
  const pinChanged = timeSpi(
    () => mcu.spi[0].clockFrequency,
    (byte) => (isLow(PINS.touch_cs) ? touch.exchange(byte, clock.nanos / 1e6) : 0),
  );
  for (const [name, pin] of Object.entries(PINS)) {
    mcu.gpio[pin].addListener((state) => {
      if (state === GPIOPinState.High || state === GPIOPinState.Low) {
        if (pin === PINS.touch_cs) touch.deselect();
        // The touch chip has no DC or reset, so those may move during its bytes.
        const isForTouch = !isLow(PINS.cs) && isLow(PINS.touch_cs);
        pinChanged(name, state === GPIOPinState.High, name.endsWith("cs") || !isForTouch);
      }
    });
  }
  const end = milliseconds * 1e6;
  const stackTop = core.SP;
  let stackBottom = stackTop;
  while (clock.nanos < end && !hasEnded) {
    if (core.waiting) {
      clock.tick(clock.nanosToNextAlarm || end);
    } else {
      const before = core.cycles;
      serveRomCall();
      // rp2040js ignores SEV, by which embassy's executor wakes itself.
      if (mcu.readUint16(core.PC) === SEV) core.eventRegistered = true;
      core.executeInstruction();
      stackBottom = Math.min(stackBottom, core.SP);
      clock.tick((core.cycles - before) * NANOSECONDS_A_CYCLE);
    }
  }
  events.push(`stack ${stackTop - stackBottom}`);
}

/**
 * A benchmark program, which reports through the registers of `programs/src/probe.rs`.
 * @param {Buffer} image
 */
export function runProbe(image) {
  boot(image, FLASH);
  const stackTop = core.SP;
  let stackBottom = stackTop;
  let pointer = 0;
  let began = 0;
  watchStores([
    (address) => (pointer = address),
    (length) => {
      const bytes = Buffer.from(Array.from({ length }, (_, index) => mcu.readUint8(pointer + index)));
      events.push(`write ${bytes.toString("hex")}`);
    },
    (level) => events.push(`dc ${level}`),
    (level) => events.push(`rst ${level}`),
    (nanoseconds) => events.push(`wait ${nanoseconds}`),
    ...controls(
      () => {
        events.push("begin 0");
        began = core.cycles;
      },
      () => events.push(`end ${core.cycles - began}`),
    ),
  ]);
  while (!hasEnded) {
    core.executeInstruction();
    stackBottom = Math.min(stackBottom, core.SP);
    if (core.cycles > MAX_CYCLES) throw new Error("the program did not finish");
  }
  events.push(`stack ${stackTop - stackBottom}`);
}

/**
 * A benchmark program on `programs/src/spi_unit.rs`, with the core at 64 MHz and SPI at 15.
 * @param {Buffer} image
 */
export function runSpiUnit(image) {
  boot(image, FLASH);
  let began = 0;
  const measuring = controls(
    () => {
      record("begin 0");
      began = core.cycles;
    },
    () => record(`end ${core.cycles - began}`),
  );
  watchStores([...Array(3), (level) => record(`rst ${level}`), (wait) => clock.tick(wait), ...measuring]);
  const pinChanged = timeSpi(() => 15e6, () => 0);
  const store = mcu.writeUint32.bind(mcu);
  mcu.writeUint32 = (address, value) => {
    if (address !== SET_PINS && address !== CLEAR_PINS) store(address, value);
    else pinChanged(value === 1 << PINS.cs ? "cs" : "dc", address === SET_PINS);
  };
  // Eight bits a word.
  mcu.spi[0].writeUint32(0, 7);
  while (!hasEnded) {
    clock.tick((core.executeInstruction() * 1000) / 64);
    if (core.cycles > MAX_CYCLES) throw new Error("the program did not finish");
  }
}
