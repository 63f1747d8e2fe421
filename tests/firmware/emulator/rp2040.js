// The RP2040, in rp2040js.

import { ConsoleLogger, GPIOPinState, LogLevel, Simulator } from "rp2040js";
import { installBootRom } from "./boot_rom.js";
import { events, recordAt } from "./events.js";
import { TouchChip } from "./touch.js";

const FLASH = 0x10000000;
/** Nothing is mapped here, so programs report by storing to it. */
const PROBE = 0x60000000;
const SEV = 0xbf40;
const NANOSECONDS_A_CYCLE = 8;
/** A benchmark program that runs longer than this has hung. */
const MAX_CYCLES = 2e9;

const { rp2040: mcu, clock } = new Simulator();
const { core } = mcu;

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
 * A Pico program, wired as the examples' tables say.
 * @param {Buffer} image
 * @param {number} milliseconds
 */
export function runPico(image, milliseconds) {
  boot(image, FLASH + 0x100);
  const serveRomCall = installBootRom(mcu);
  /** @param {string} event */
  const record = (event) => recordAt(clock.nanos, event);
  watchStores([(value) => record(`report ${value}`)]);
  const touch = new TouchChip();
  /** @type {number | undefined} */
  let shifting;
  const pins = { cs: 17, dc: 20, rst: 21, backlight: 22, touch_cs: 13, sck: 2, mosi: 3 };
  for (const [name, pin] of Object.entries(pins)) {
    mcu.gpio[pin].addListener((state) => {
      if (state === GPIOPinState.High || state === GPIOPinState.Low) {
        if (shifting !== undefined) record(`inside_byte ${name}`);
        if (pin === pins.touch_cs) touch.deselect();
        record(`${name} ${Number(state === GPIOPinState.High)}`);
      }
    });
  }
  // A byte reaches the panel at its last clock, so a pin that changes too early is caught.
  const [spi] = mcu.spi;
  let hertz = 0;
  const lastClock = clock.createAlarm(() => {
    const byte = shifting ?? 0;
    shifting = undefined;
    record(`byte ${byte}`);
    spi.completeTransmit(mcu.gpio[pins.touch_cs].value === GPIOPinState.Low ? touch.exchange(byte) : 0);
  });
  spi.onTransmit = (byte) => {
    if (hertz !== spi.clockFrequency) {
      hertz = spi.clockFrequency;
      record(`clock ${Math.round(hertz)}`);
    }
    shifting = byte;
    lastClock.schedule(8e9 / hertz);
  };
  const end = milliseconds * 1e6;
  while (clock.nanos < end) {
    if (core.waiting) {
      clock.tick(clock.nanosToNextAlarm || end);
    } else {
      serveRomCall();
      // rp2040js ignores SEV, by which embassy's executor wakes itself.
      if (mcu.readUint16(core.PC) === SEV) core.eventRegistered = true;
      clock.tick(core.executeInstruction() * NANOSECONDS_A_CYCLE);
    }
  }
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
  let done = false;
  watchStores([
    (address) => (pointer = address),
    (length) => {
      const bytes = Buffer.from(Array.from({ length }, (_, index) => mcu.readUint8(pointer + index)));
      events.push(`write ${bytes.toString("hex")}`);
    },
    (level) => events.push(`dc ${level}`),
    (level) => events.push(`rst ${level}`),
    (nanoseconds) => events.push(`wait ${nanoseconds}`),
    () => {
      events.push("begin 0");
      began = core.cycles;
    },
    () => events.push(`end ${core.cycles - began}`),
    (failed) => {
      if (failed) throw new Error("the program failed");
      done = true;
    },
  ]);
  while (!done) {
    core.executeInstruction();
    stackBottom = Math.min(stackBottom, core.SP);
    if (core.cycles > MAX_CYCLES) throw new Error("the program did not finish");
  }
  events.push(`stack ${stackTop - stackBottom}`);
}
