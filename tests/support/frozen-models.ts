// The signals and the readings of tests/fixtures/models. They use none of Sinew's code, and must never change.

const RATE_HZ = 1000;
const CHANNELS = [0, 1, 2];

function randomFrom(seed) {
  let state = 7919 * seed;
  const uniform = () => (state = (48271 * state) % 2147483647) / 2147483647;
  return () => 2 * (uniform() + uniform() + uniform() - 1.5);
}

const bump = (timeS, periodS) => Math.max(0, -Math.sin((2 * Math.PI * timeS) / periodS) + 0.4) / 1.4;
const mains = (timeS, hz) => Math.sin(2 * Math.PI * hz * timeS) + 0.3 * Math.sin(6 * Math.PI * hz * timeS);

/** Two muscles that push and one that pulls. `push` and `pull` scale their efforts. */
export function trial(seed, { push = 1, pull = 0.3, durationS = 7, add = () => 0 } = {}) {
  const normal = randomFrom(seed);
  const timesS = Float64Array.from({ length: durationS * RATE_HZ }, (_, i) => i / RATE_HZ);
  const effort = (timeS, channel) => (channel < 2 ? push * bump(timeS, 3.1) : pull * bump(timeS, 2.3));
  const channels = CHANNELS.map((channel) => {
    let [smooth, smoother] = [0, 0];
    return Float32Array.from(timesS, (timeS) => {
      smoother += 0.4 * ((smooth += 0.4 * (normal() - smooth)) - smoother);
      const emg = (3 - channel / 2) * effort(timeS, channel) * smoother + 0.01 * normal();
      return emg + add(timeS, channel, normal);
    });
  });
  const slowS = timesS.filter((_, i) => i % 10 === 0);
  const series = (at) => ({ timesS: slowS, values: Float32Array.from(slowS, at) });
  return {
    layout: { rateHz: RATE_HZ, channels: CHANNELS.map((i) => ({ name: `m${i}`, unit: 'mV', form: 'raw' })) },
    emg: { timesS, channels },
    forceN: series((timeS) => 150 * effort(timeS - 0.08, 0) ** 0.8 - 20 * effort(timeS - 0.08, 2)),
    angleDeg: series((timeS) => 60 + 25 * push * Math.sin(timeS + seed)),
  };
}

const trials = (options) => [1, 2, 3].map((seed) => trial(seed, { push: 1.1 - seed / 10, ...options }));
export const still = (trial) => ({ ...trial, angleDeg: undefined });
const SMALL = { width: 8, epochs: 3 };

/** The trials and the request of each model. */
export const calibrations = () => ({
  'several muscles': [trials().map(still), SMALL],
  'one muscle': [[still(trial(1, { durationS: 14 }))], { ...SMALL, channels: [0] }],
  'hum and angle': [trials({ add: (timeS) => 0.2 * mains(timeS, 50) }), { ...SMALL, modelId: 'informer' }],
});

function spoiled({ emg, ...rest }, change) {
  const kept = (_, i) => change.keeps?.(emg.timesS[i]) ?? true;
  const channels = emg.channels.map((samples, channel) =>
    samples.map((value, i) => (change.loses?.(emg.timesS[i], channel) ? 0 : value)).filter(kept),
  );
  return { ...rest, emg: { timesS: emg.timesS.filter(kept), channels } };
}

/** Hum and noise grow, so that they pass every threshold at a moment of its own. */
export const conditions = () => ({
  'strong efforts': trial(4, { push: 2.2 }),
  'co-contraction': trial(5, { push: 0.3, pull: 4 }),
  hum: trial(6, { add: (timeS) => 0.015 * timeS ** 2 * mains(timeS, 60.05) }),
  'more hum': trial(7, { add: (timeS) => 0.02 * timeS ** 2 * mains(timeS, 50) }),
  noise: trial(8, { add: (timeS, _, normal) => 0.006 * timeS ** 2 * normal() }),
  knocks: trial(9, { add: (timeS) => 3 * Math.floor(timeS / 1.3) * Math.exp(-(timeS % 1.3) / 0.08) }),
  'lost packets': spoiled(trial(10, { add: (timeS) => Math.sin(9 * timeS) }), {
    keeps: (timeS) => timeS % 0.31 > 0.03 && (timeS < 4 || timeS > 4.4),
  }),
  'a lost channel': spoiled(trial(11), {
    loses: (timeS, channel) => channel === 0 && timeS > 2 && timeS < 5,
  }),
  'no angle': still(trial(12)),
});

/** Every status, and the numbers of every seventh estimate. The force sensor is attached for the first half. */
export async function readings(Predictor, model, { layout, forceN, ...signals }) {
  const predictor = await Predictor.open(model, layout, {}, 'wasm');
  const firstHalf = forceN.timesS.length >> 1;
  const measured = { timesS: forceN.timesS.slice(0, firstHalf), values: forceN.values.slice(0, firstHalf) };
  const { estimates } = await predictor.push({ ...signals, forceN: measured }, true);
  await predictor.dispose();
  return {
    statuses: estimates.map(({ status, cause }) => status && [status, cause].join(' ').trim()),
    rowsN: estimates
      .filter((_, i) => i % 7 === 0)
      .map((now) => [now, ...now.forecasts].flatMap((band) => [band.forceN, band.lowerN, band.upperN]))
      .map((row) => Float32Array.from(row)),
  };
}
