<script lang="ts">
  import { loadInUnit, parseLoads } from '../../../workflow/activities/wrist/loads';
  import {
    assertSound,
    clinicalDeg,
    LIMITS,
    parseAngles,
    parseList,
    WRIST_PROTOCOLS,
    type WristProtocol,
  } from '../../../workflow/activities/wrist/protocol';
  import { app } from '../../app';

  const { forceUnit } = app;
  interface Props {
    protocol: WristProtocol;
    /** `read` refuses a protocol that cannot be run. */
    onchange: (read: () => WristProtocol) => void;
  }
  const { protocol, onchange }: Props = $props();
  const PRESETS = [
    ['Paper', WRIST_PROTOCOLS.paper],
    ['Short', WRIST_PROTOCOLS.short],
  ] as const;
  const lists = $derived([
    ['anglesDeg', 'Angles to train on (°)'],
    ['unseenDeg', 'Unseen angles, only tested (°)'],
    ['loadsN', `Loads (${forceUnit.current})`],
  ] as const);
  const NUMBERS = [
    ['holdS', 'Hold (s)'],
    ['restS', 'Rest (s)'],
    ['rounds', 'Rounds'],
  ] as const;
  let presetsChosen = $state(0);

  function read(form: HTMLFormElement): WristProtocol {
    const field = (name: keyof WristProtocol): string => String(new FormData(form).get(name));
    const whole = (name: (typeof NUMBERS)[number][0], what: string): number =>
      parseList(field(name) || 'nothing', what, LIMITS[name])[0];
    const edited = {
      anglesDeg: parseAngles(field('anglesDeg')),
      unseenDeg: parseAngles(field('unseenDeg')),
      loadsN: parseLoads(field('loadsN'), forceUnit.current, protocol.loadsN),
      holdS: whole('holdS', 'hold times'),
      restS: whole('restS', 'rest times'),
      rounds: whole('rounds', 'numbers of rounds'),
    };
    assertSound(edited);
    return edited;
  }

  function choose(preset: WristProtocol): void {
    presetsChosen++;
    onchange(() => preset);
  }
</script>

<section class="card stack">
  <div class="row">
    <h2>Protocol</h2>
    {#each PRESETS as [name, preset], i (name)}
      {const chosen = $derived(JSON.stringify(preset) === JSON.stringify(protocol))}
      <button class={{ push: i === 0 }} aria-pressed={chosen} onclick={() => choose(preset)}>
        {#if chosen}<span aria-hidden="true">✓</span>{/if}
        {name}
      </button>
    {/each}
  </div>
  <!-- A preset also clears what was typed and refused. -->
  {#key presetsChosen}
    <form
      class="stack"
      onchange={({ currentTarget }) => onchange(() => read(currentTarget))}
      onsubmit={(event) => event.preventDefault()}
    >
      {#each lists as [name, label] (name)}
        {const values = $derived(
          protocol[name].map(
            name === 'loadsN' ? (loadN) => loadInUnit(loadN, forceUnit.current) : clinicalDeg,
          ),
        )}
        <label>{label} <input {name} value={values.join(', ')} autocomplete="off" /></label>
      {/each}
      <div class="numbers">
        {#each NUMBERS as [name, label] (name)}
          <label>
            {label}
            <input {name} type="number" min={LIMITS[name][0]} max={LIMITS[name][1]} value={protocol[name]} />
          </label>
        {/each}
      </div>
    </form>
  {/key}
  <p class="muted small">
    0° is a straight wrist; flexion is negative and extension positive. The paper recorded ten rounds.
  </p>
</section>

<style>
  .numbers {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 0.7rem;
  }
</style>
