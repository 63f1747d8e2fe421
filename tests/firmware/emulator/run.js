// Runs a flat image on an emulated board, and prints what it did, one event a line.
//
//   node run.js pico|pico-cached|uno IMAGE MILLISECONDS [TIME[,X,Y]]...
//   node run.js probe|spi-unit IMAGE
//
// The last arguments move a finger, as `touch.js` says.

import { readFileSync } from "node:fs";
import { events } from "./events.js";
import { fingerScript } from "./touch.js";

/** @type {Record<string, () => Promise<(image: Buffer, milliseconds: number) => void>>} */
const boards = {
  pico: async () => (await import("./rp2040.js")).runPico,
  "pico-cached": async () => {
    const { runPico } = await import("./rp2040.js");
    return (image, milliseconds) => runPico(image, milliseconds, true);
  },
  probe: async () => (await import("./rp2040.js")).runProbe,
  "spi-unit": async () => (await import("./rp2040.js")).runSpiUnit,
  uno: async () => (await import("./uno.js")).runUno,
};

const [board, imagePath, milliseconds, ...steps] = process.argv.slice(2);
fingerScript.push(...steps.map((step) => step.split(",").map(Number)));
if (!(board in boards)) throw new Error(`the boards are ${Object.keys(boards).join(", ")}`);
const run = await boards[board]();
run(readFileSync(imagePath), Number(milliseconds));
console.log(events.join("\n"));
