import { extent, mean, standardDeviation, sum } from '../../signal/statistics';
import { featuresOf, type Term } from './features';
import type { WristFrame } from './frames';
import { distancesTo, respond, votesOf, type Patterns, type Response } from './grnn';

/** A frame, and what the wrist was really doing. */
export interface Example extends WristFrame {
  angleDeg: number;
  loadN: number;
}

/** The two stages: all patterns vote on the load, then that load's own patterns give the angle. */
export interface Network {
  terms: Term[];
  centres: number[];
  scales: number[];
  loadSmoothing: number;
  /** From format 2. Where it is set, all loads' patterns give the angle, so that a misnamed load does no harm. */
  sharedSmoothing?: number;
  loads: (Patterns & { loadN: number; smoothing: number })[];
}

export type Stages = 1 | 2;

export interface Recognition {
  angleDeg: number;
  loadN: number;
  /** From the nearest pattern, in standard deviations of an input. */
  distance: number;
}

const WIDEST_SMOOTHING = 1.6;
const SMOOTHINGS = Array.from({ length: 11 }, (_, k) => WIDEST_SMOOTHING / Math.SQRT2 ** k);
// Neighbouring frames are near copies, so thinning them costs little and bounds the time.
const MOST_PATTERNS = 2400;
const MOST_PROBES = 900;

/** At most `count` items, evenly spread. */
export function thinned<T>(items: T[], count: number): T[] {
  if (items.length <= count) return items;
  return Array.from({ length: Math.floor(count) }, (_, i) => items[Math.floor((i * items.length) / count)]);
}

export const ascendingSet = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);
const indexOfLeast = (values: number[]): number => values.indexOf(Math.min(...values));

function inputOf(
  frame: WristFrame,
  { terms, centres, scales }: Pick<Network, 'terms' | 'centres' | 'scales'>,
): number[] {
  return featuresOf(frame, terms).map((value, i) => (value - centres[i]) / scales[i]);
}

function memorise(examples: Example[], terms: Term[]): Network {
  const loadsN = ascendingSet(examples.map(({ loadN }) => loadN));
  const rows = thinned(examples, MOST_PATTERNS).map((example) => featuresOf(example, terms));
  const columns = rows[0].map((_, i) => rows.map((row) => row[i]));
  const scaling = {
    terms,
    centres: columns.map(mean),
    scales: columns.map((column) => standardDeviation(column) || 1),
  };
  const loads = loadsN.map((loadN) => {
    const ofLoad = examples.filter((example) => example.loadN === loadN);
    const kept = thinned(ofLoad, MOST_PATTERNS / loadsN.length);
    const inputs = kept.map((example) => inputOf(example, scaling));
    return { loadN, smoothing: WIDEST_SMOOTHING, inputs, outputs: kept.map(({ angleDeg }) => angleDeg) };
  });
  return { ...scaling, loadSmoothing: WIDEST_SMOOTHING, loads };
}

function sharedAngleDeg(responses: Response[]): number {
  return sum(votesOf(responses).map((vote, l) => vote * responses[l].output));
}

export function recognise(network: Network, frame: WristFrame): Recognition {
  const input = inputOf(frame, network);
  const distances = network.loads.map((load) => distancesTo(load, input));
  const responsesAt = (smoothing: number): Response[] =>
    network.loads.map((load, l) => respond(load, distances[l], smoothing)[0]);
  const votes = votesOf(responsesAt(network.loadSmoothing));
  const named = votes.indexOf(Math.max(...votes));
  const load = network.loads[named];
  const angleDeg = network.sharedSmoothing
    ? sharedAngleDeg(responsesAt(network.sharedSmoothing))
    : respond(load, distances[named], load.smoothing)[0].output;
  return { angleDeg, loadN: load.loadN, distance: Math.sqrt(extent(distances[named])[0]) };
}

/** A left-out example's answers, by smoothing and then by load. */
interface Probe {
  angleDeg: number;
  load: number;
  anglesDeg: number[][];
  votes: number[][];
  sharedDeg: number[];
}

function probe(network: Network, example: Example): Probe {
  const input = inputOf(example, network);
  const byLoad = network.loads.map((load) =>
    respond(load, distancesTo(load, input), WIDEST_SMOOTHING, SMOOTHINGS.length),
  );
  const responses = SMOOTHINGS.map((_, k) => byLoad.map((ofLoad) => ofLoad[k]));
  return {
    angleDeg: example.angleDeg,
    load: network.loads.findIndex(({ loadN }) => loadN === example.loadN),
    anglesDeg: responses.map((ofSmoothing) => ofSmoothing.map(({ output }) => output)),
    votes: responses.map(votesOf),
    sharedDeg: responses.map(sharedAngleDeg),
  };
}

/** Sets the smoothings by leaving out each fold in turn, and says how well the network then did. */
function tune(folds: Example[][], terms: Term[], stages: Stages): { network: Network; loss: number } {
  const probes = folds.flatMap((fold, f) => {
    const others = memorise(folds.toSpliced(f, 1).flat(), terms);
    return thinned(fold, MOST_PROBES / folds.length).map((example) => probe(others, example));
  });
  const best = (some: Probe[], loss: (probe: Probe, k: number) => number): number =>
    Math.max(0, indexOfLeast(SMOOTHINGS.map((_, k) => mean(some.map((each) => loss(each, k))))));

  const network = memorise(folds.flat(), terms);
  const loadK = best(probes, ({ votes, load }, k) =>
    mean(votes[k].map((vote, l) => (vote - Number(l === load)) ** 2)),
  );
  const angleKs = network.loads.map((_, l) =>
    best(
      probes.filter(({ load }) => load === l),
      ({ anglesDeg, angleDeg }, k) => (anglesDeg[k][l] - angleDeg) ** 2,
    ),
  );
  const sharedK = best(probes, ({ sharedDeg, angleDeg }, k) => (sharedDeg[k] - angleDeg) ** 2);
  const squaredErrors = probes.map(({ votes, anglesDeg, sharedDeg, angleDeg }) => {
    const named = votes[loadK].indexOf(Math.max(...votes[loadK]));
    return ((stages === 1 ? sharedDeg[sharedK] : anglesDeg[angleKs[named]][named]) - angleDeg) ** 2;
  });
  const loads = network.loads.map((load, l) => ({ ...load, smoothing: SMOOTHINGS[angleKs[l]] }));
  const shared = stages === 1 && { sharedSmoothing: SMOOTHINGS[sharedK] };
  return {
    network: { ...network, loadSmoothing: SMOOTHINGS[loadK], loads, ...shared },
    loss: mean(squaredErrors),
  };
}

/** Trains on all folds. The candidate and the smoothings are chosen among these folds, and on nothing else. */
export function fitNetwork(folds: Example[][], candidates: Term[][], stages: Stages): Network {
  const tuned = candidates.map((terms) => tune(folds, terms, stages));
  return tuned[indexOfLeast(tuned.map(({ loss }) => loss))].network;
}
