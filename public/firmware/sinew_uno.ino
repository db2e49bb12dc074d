// Sinew's reference firmware for the Arduino Uno R3 (ATmega328P, 16 MHz). MIT licence.
//
// Samples EMG on A0 to A3 and force on A4, 1000 times a second, and sends each set as one frame at
// 115200 baud. In Sinew, choose "Arduino Uno with Sinew's sketch".
//
// SAFETY: electrodes connect the subject to this board. Run the laptop on its battery, with nothing
// else plugged in that leads to the mains, or put a medical-grade USB isolator in the cable.
//
// Frame, 11 bytes:
//   0      0xA1: sync, with the version in the low nibble
//   1..8   one little-endian word: A0 to A4 in 10 bits each, from bit 0, then a 14-bit counter
//   9..10  CRC-16/MODBUS of bytes 0 to 8, low byte first

#include <Arduino.h>
#include <util/crc16.h>

#if !defined(__AVR_ATmega328P__)
#error "This sketch uses the timer of the ATmega328P: choose an Uno R3 or a classic Nano."
#endif

const uint8_t SYNC = 0xA1;
const uint8_t INPUTS = 5;
const uint16_t RATE_HZ = 1000;

// Counts the timer's ticks, not the frames, so that a missed tick shows in Sinew as a lost sample.
volatile uint16_t ticks = 0;
uint16_t sampledTick = 0;

ISR(TIMER1_COMPA_vect) { ticks++; }

void setup() {
  Serial.begin(115200);
  noInterrupts();
  TCCR1A = 0;
  TCCR1B = _BV(WGM12) | _BV(CS11);  // Restart at the compare value; count every eighth cycle.
  OCR1A = F_CPU / 8 / RATE_HZ - 1;
  TCNT1 = 0;
  TIMSK1 = _BV(OCIE1A);
  interrupts();
}

void loop() {
  noInterrupts();
  const uint16_t tick = ticks;
  interrupts();
  if (tick == sampledTick) return;
  sampledTick = tick;

  uint8_t frame[11] = {SYNC};
  for (uint8_t input = 0; input <= INPUTS; input++) {
    // Each field falls within two bytes. The shift drops the top two bits of the counter.
    const uint16_t field = input < INPUTS ? analogRead(A0 + input) : tick;
    const uint8_t bit = 10 * input;
    const uint16_t shifted = field << (bit % 8);
    frame[1 + bit / 8] |= lowByte(shifted);
    frame[2 + bit / 8] |= highByte(shifted);
  }

  uint16_t crc = 0xFFFF;
  for (uint8_t i = 0; i < 9; i++) crc = _crc16_update(crc, frame[i]);
  frame[9] = lowByte(crc);
  frame[10] = highByte(crc);
  Serial.write(frame, sizeof frame);
}
