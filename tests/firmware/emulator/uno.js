// The Arduino Uno, in avr8js.

import { AVRIOPort, AVRSPI, AVRTimer, CPU, avrInstruction, portBConfig, spiConfig, timer0Config } from "avr8js";
import { events, recordAt, watchPort } from "./events.js";

const HERTZ = 16e6;
const RAM_START = 0x100;
const RAM_BYTES = 2048;
const GPIOR0 = 0x3e;
/** As `Signal` in `avr/src/lib.rs`. */
const [BEGIN, END, DONE] = [1, 2, 3];

/**
 * A program wired as the example's table says. A benchmark program ends earlier by itself.
 * @param {Buffer} image
 * @param {number} milliseconds
 */
export function runUno(image, milliseconds) {
  const flash = new Uint8Array(32 * 1024);
  flash.set(image);
  const cpu = new CPU(new Uint16Array(flash.buffer), RAM_BYTES);
  new AVRTimer(cpu, timer0Config);
  /** @param {string} event */
  const record = (event) => recordAt((cpu.cycles * 1e9) / HERTZ, event);

  const pins = watchPort({ rst: 0, dc: 1, cs: 2 }, record);
  new AVRIOPort(cpu, portBConfig).addListener(() => pins(cpu.data[portBConfig.PORT], cpu.data[portBConfig.DDR]));
  const spi = new AVRSPI(cpu, spiConfig, HERTZ);
  let hertz = 0;
  spi.onByte = (byte) => {
    const drivesLines = (cpu.data[portBConfig.DDR] & 0x28) === 0x28;
    if (!drivesLines || spi.spiMode !== 0 || spi.dataOrder !== "msbFirst") throw new Error("SPI is set up wrongly");
    if (hertz !== spi.spiFrequency) record(`clock ${(hertz = spi.spiFrequency)}`);
    cpu.addClockEvent(() => {
      record(`byte ${byte}`);
      spi.completeTransfer(0);
    }, spi.transferCycles);
  };

  let began = 0;
  let done = false;
  cpu.writeHooks[GPIOR0] = (signal) => {
    if (signal === BEGIN) {
      began = cpu.cycles;
      events.push("begin 0");
    } else if (signal === END) events.push(`end ${cpu.cycles - began}`);
    else if (signal === DONE) done = true;
    else throw new Error("the program failed");
  };

  const stackTop = RAM_START + RAM_BYTES - 1;
  let stackBottom = stackTop;
  let before = stackTop;
  let steady = 0;
  while (!done && cpu.cycles < (milliseconds * HERTZ) / 1e3) {
    avrInstruction(cpu);
    // A tick serves only one event. With one, the timer could make every byte of SPI late.
    cpu.tick();
    cpu.tick();
    // The pointer is set in two halves, and is wrong between them.
    steady = cpu.SP >> 8 === before >> 8 ? steady + 1 : 0;
    before = cpu.SP;
    if (steady > 2) stackBottom = Math.min(stackBottom, cpu.SP);
  }
  events.push(`stack ${stackTop - stackBottom}`);
}
