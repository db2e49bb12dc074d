import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as avr from 'avr8js';
import { beforeAll, describe, expect, test } from 'vitest';
import { DeviceSource } from '../../../src/devices/connection/device-source';
import { setUp } from './support';

const ARDUINO = '/usr/share/arduino/hardware/arduino/avr';
const CLOCK_HZ = 16e6;
const RUN_S = 0.3;

/** As the Arduino IDE builds for an Uno. */
function compile() {
  const folder = mkdtempSync(join(tmpdir(), 'sinew-firmware-'));
  const core = [
    'main.cpp',
    'wiring.c',
    'wiring_analog.c',
    'wiring_digital.c',
    'hooks.c',
    'abi.cpp',
    'Print.cpp',
  ];
  const serial = ['HardwareSerial.cpp', 'HardwareSerial0.cpp'];
  try {
    execFileSync(
      'avr-gcc',
      [
        ...[
          '-mmcu=atmega328p',
          `-DF_CPU=${CLOCK_HZ}L`,
          '-DARDUINO_AVR_UNO',
          '-DARDUINO_ARCH_AVR',
          '-Os',
          '-w',
        ],
        ...['-std=gnu++11', '-fno-exceptions', '-ffunction-sections', '-fdata-sections', '-Wl,--gc-sections'],
        ...[`-I${ARDUINO}/cores/arduino`, `-I${ARDUINO}/variants/standard`, '-o', join(folder, 'sketch.elf')],
        ...[...core, ...serial].map((file) => `${ARDUINO}/cores/arduino/${file}`),
        ...['-x', 'c++', join(import.meta.dirname, '../../../public/firmware/sinew_uno.ino')],
      ],
      { stdio: 'pipe' },
    );
    execFileSync('avr-objcopy', ['-O', 'binary', 'sketch.elf', 'sketch.bin'], { cwd: folder });
    return readFileSync(join(folder, 'sketch.bin'));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** In volts: a sine of its own on each EMG input, and a ramp for force. */
const inputV = (input: number, timeS: number) =>
  input === 4 ? (5 * timeS) / RUN_S : 2.5 + 2.4 * Math.sin(2 * Math.PI * (20 + 15 * input) * timeS);

function run(program: Buffer) {
  const flash = new Uint8Array(0x8000);
  flash.set(program);
  const cpu = new avr.CPU(new Uint16Array(flash.buffer), 2048);
  for (const timer of [avr.timer0Config, avr.timer1Config]) new avr.AVRTimer(cpu, timer);
  const [adc, usart] = [
    new avr.AVRADC(cpu, avr.adcConfig),
    new avr.AVRUSART(cpu, avr.usart0Config, CLOCK_HZ),
  ];
  const conversions = Array.from({ length: 5 }, (): { timeS: number; count: number }[] => []);
  const wire: { timeS: number; byte: number }[] = [];

  const convert = adc.onADCRead;
  adc.onADCRead = (input) => {
    const [channel, timeS] = [(input as { channel: number }).channel, cpu.cycles / CLOCK_HZ];
    adc.channelValues[channel] = inputV(channel, timeS);
    conversions[channel].push({ timeS, count: Math.floor((inputV(channel, timeS) / 5) * 1024) });
    convert(input);
  };
  usart.onByteTransmit = (byte) => wire.push({ timeS: cpu.cycles / CLOCK_HZ, byte });
  while (cpu.cycles < RUN_S * CLOCK_HZ) {
    avr.avrInstruction(cpu);
    cpu.tick();
  }
  return { conversions, wire, baudRate: usart.baudRate };
}

// It needs Debian's gcc-avr, avr-libc and arduino-core-avr, which CI always has.
describe.skipIf(!process.env.CI && !existsSync(ARDUINO))(
  'the sketch, compiled and run on a simulated Uno',
  () => {
    let board: ReturnType<typeof run>;
    beforeAll(() => void (board = run(compile())));

    test('its driver reads back every conversion of every input, and loses none', () => {
      const { driver, settings } = setUp('sinew-uno');
      const source = new DeviceSource(driver, settings);
      const { emg, forceN } = source.read(RUN_S, { bytes: Uint8Array.from(board.wire, ({ byte }) => byte) })!;
      expect(emg.timesS.length).toBeGreaterThanOrEqual(1000 * RUN_S - 3);
      expect(source.health.lost).toBe(0);
      [...emg.channels, forceN!.values].forEach((values, input) =>
        expect([...values]).toEqual(
          board.conversions[input].slice(0, emg.timesS.length).map(({ count }) => count),
        ),
      );
    });

    test('it samples every millisecond, to within 30 µs', () => {
      const [{ timeS: startS }] = board.conversions[0];
      const errorsS = board.conversions[0].map(({ timeS }, index) => Math.abs(timeS - startS - index / 1000));
      expect(Math.max(...errorsS)).toBeLessThan(30e-6);
    });

    test('the line keeps up: the last frame leaves as promptly as the second', () => {
      const delayS = (frame: number) => board.wire[11 * frame].timeS - board.conversions[0][frame].timeS;
      expect(Math.abs(board.baudRate / 115200 - 1)).toBeLessThan(0.025);
      expect(Math.abs(delayS(290) - delayS(1))).toBeLessThan(100e-6);
    });
  },
);
