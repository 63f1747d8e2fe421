"""Runs a flat STM32F103 image in Unicorn, and prints its events as `run.js` does.

    blue_pill.py IMAGE MILLISECONDS

Unicorn counts no cycles, so an instruction's time is an estimate, and the processor waits for each
byte. `report 0` follows each transaction.
"""

import sys
from pathlib import Path

import unicorn
from unicorn import arm_const

FLASH, RAM, PERIPHERALS = 0x0800_0000, 0x2000_0000, 0x4000_0000
BIT_BAND, SYSTEM = 0x4200_0000, 0xE000_E000
RCC_CR, RCC_CFGR, RCC_APB2ENR = 0x4002_1000, 0x4002_1004, 0x4002_1018
SPI_CR1, SPI_SR, SPI_DR = 0x4001_3000, 0x4001_3008, 0x4001_300C
SYSTICK_CSR, SYSTICK_RELOAD, SYSTICK_VALUE = 0xE000_E010, 0xE000_E014, 0xE000_E018
PORT_A, PORT_B, BSRR = 0x4001_0800, 0x4001_0C00, 0x10
PINS = {"cs": (PORT_A, 4), "dc": (PORT_B, 0), "rst": (PORT_B, 1)}
CRYSTAL_HERTZ = 8_000_000
MAX_INSTRUCTIONS = 200_000_000
CYCLES_AN_INSTRUCTION = 1.5


class Board:
    def __init__(self, core: unicorn.Uc, milliseconds: int) -> None:
        self.core = core
        self.registers: dict[int, int] = {}
        self.nanoseconds_left = milliseconds * 1_000_000
        self.spi_hertz = 0
        self.is_counting = False
        self.instructions = 0
        self.block_lengths: dict[tuple[int, int], int] = {}

    def count_block(self, _core: unicorn.Uc, address: int, size: int, _data: None) -> None:
        if (address, size) not in self.block_lengths:
            code, offset, length = self.core.mem_read(address, size), 0, 0
            while offset < size:
                is_wide = code[offset + 1] >= 0xE8
                offset, length = offset + (4 if is_wide else 2), length + 1
            self.block_lengths[address, size] = length
        self.instructions += self.block_lengths[address, size]

    def stored(self, address: int) -> int:
        return self.registers.get(address, 0)

    def core_hertz(self) -> int:
        config = self.stored(RCC_CFGR)
        return CRYSTAL_HERTZ * ((config >> 18 & 15) + 2 if config & 3 == 2 else 1)

    def wait(self, nanoseconds: int) -> None:
        nanoseconds += int(self.instructions * CYCLES_AN_INSTRUCTION * 1e9 / self.core_hertz())
        self.instructions = 0
        print("wait", nanoseconds)
        self.nanoseconds_left -= nanoseconds

    def read(self, address: int) -> int:
        value = self.stored(address)
        if address == RCC_CR:
            # Each oscillator is ready as soon as it is on.
            return value | (value & 0x0101_0001) << 1
        if address == RCC_CFGR:
            return value & ~0xC | (value & 3) << 2
        if address == SPI_SR:
            return 3
        if address == SYSTICK_CSR and value & 1 and self.is_counting:
            self.is_counting = False
            hertz = self.core_hertz() // (1 if value & 4 else 8)
            self.wait((self.stored(SYSTICK_RELOAD) + 1) * 10**9 // hertz)
            return value | 1 << 16
        return value

    def write(self, address: int, value: int) -> None:
        self.registers[address] = value
        self.is_counting |= address == SYSTICK_VALUE
        if address == SPI_DR:
            self.send(value)
        for name, (port, pin) in PINS.items():
            if address == port + BSRR and value & 0x1_0001 << pin:
                level = value >> pin & 1
                print(name, level)
                if (name, level) == ("cs", 1):
                    print("report 0")
                    if self.nanoseconds_left <= 0:
                        self.core.emu_stop()

    def send(self, byte: int) -> None:
        control = self.stored(SPI_CR1)
        is_mode_0_master = control & 0x8C7 == 0x44
        has_clock = self.stored(RCC_APB2ENR) & 1 << 12
        # PA5 and PA7 are the unit's, and the others are outputs.
        a, b = self.stored(PORT_A), self.stored(PORT_B)
        has_pins = a & 0xC0C0_0000 == 0x8080_0000 and a & 0x3_0000 and b & 0x03 and b & 0x30
        if not (is_mode_0_master and has_clock and has_pins):
            sys.exit("SPI or its pins are set up wrongly")
        hertz = self.core_hertz() >> (control >> 3 & 7) + 1
        if hertz != self.spi_hertz:
            self.spi_hertz = hertz
            print("clock", hertz)
        self.wait(8 * 10**9 // hertz)
        print("byte", byte)

    def write_bit(self, offset: int, value: int) -> None:
        address, bit = PERIPHERALS + (offset >> 5 & ~3), offset >> 2 & 31
        self.write(address, self.stored(address) & ~(1 << bit) | (value & 1) << bit)

    def map(self, base: int, size: int) -> None:
        self.core.mmio_map(
            base, size,
            lambda _core, offset, _size, _data: self.read(base + offset), None,
            lambda _core, offset, _size, value, _data: self.write(base + offset, value), None,
        )


def main(image_path: str, milliseconds: str) -> None:
    image = Path(image_path).read_bytes()
    core = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
    core.mem_map(FLASH, 64 * 1024)
    core.mem_map(RAM, 20 * 1024)
    core.mem_write(FLASH, image)
    board = Board(core, int(milliseconds))
    core.hook_add(unicorn.UC_HOOK_BLOCK, board.count_block)
    board.map(PERIPHERALS, 0x3_0000)
    board.map(SYSTEM, 0x1000)
    core.mmio_map(
        BIT_BAND, 0x60_0000, None, None,
        lambda _core, offset, _size, value, _data: board.write_bit(offset, value), None,
    )
    core.reg_write(arm_const.UC_ARM_REG_SP, int.from_bytes(image[:4], "little"))
    core.emu_start(int.from_bytes(image[4:8], "little"), 0, count=MAX_INSTRUCTIONS)


if __name__ == "__main__":
    main(*sys.argv[1:])
