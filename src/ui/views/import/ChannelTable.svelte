<script lang="ts">
  import { DEGREES_PER, NEWTON_METRES_PER, NEWTONS_PER, VOLTS_PER } from '../../../files/names/units';
  import type { ChannelRole } from '../../../files/types';
  import type { OpenFile } from '../../../workflow/activities/files/open-file.svelte';
  import Outline from './Outline.svelte';

  const { file }: { file: OpenFile } = $props();
  const { channels, guesses } = $derived(file.summary);

  const ROLES = {
    raw: 'EMG',
    envelope: 'EMG envelope',
    force: 'Force',
    torque: 'Torque',
    angle: 'Angle',
    other: 'Not used',
  };
  const UNSCALED = ['V', 'mV', 'counts'];
  const UNITS: Record<ChannelRole, string[]> = {
    emg: Object.keys(VOLTS_PER),
    force: [...Object.keys(NEWTONS_PER), ...UNSCALED],
    torque: [...Object.keys(NEWTON_METRES_PER), ...UNSCALED],
    angle: Object.keys(DEGREES_PER),
    other: [],
  };
  const MOST_UNSCROLLED = 20;

  // A list so long that it scrolls starts with the force and the angle, which would otherwise be out of sight.
  const scrolls = $derived(channels.length > MOST_UNSCROLLED);
  const isSensor = (index: number): number => Number(!['emg', 'other'].includes(guesses[index].role));
  const order = $derived([...channels.keys()].sort((a, b) => (scrolls ? isSensor(b) - isSensor(a) : 0)));

  function setRole(index: number, value: string): void {
    if (value === 'raw' || value === 'envelope') file.setRole(index, 'emg', value);
    else file.setRole(index, value as ChannelRole);
  }
</script>

<div class={['frame', { scrolls }]}>
  <table>
    <thead>
      <tr><th>In the file</th><th>Signal</th><th>Role</th><th>Muscle</th><th>Unit</th><th>Rate (Hz)</th></tr>
    </thead>
    <tbody>
      {#each order as index (index)}
        {const channel = $derived(channels[index])}
        {const { name } = $derived(channel)}
        {const choice = $derived(file.choices[index])}
        <tr>
          <th scope="row" class="typed">
            {name}
            {#if channel.unsure}<span class="badge warn" title="Guessed from the signal’s shape">
                Guessed
              </span>{/if}
          </th>
          <td><Outline {channel} used={choice.role !== 'other'} /></td>
          <td>
            <select
              aria-label="Role of {name}"
              value={choice.role === 'emg' ? choice.form : choice.role}
              onchange={({ currentTarget }) => setRole(index, currentTarget.value)}
            >
              {#each Object.entries(ROLES) as [value, text] (value)}<option {value}>{text}</option>{/each}
            </select>
          </td>
          <td>
            {#if choice.role === 'emg'}<input
                aria-label="Muscle of {name}"
                maxlength="80"
                bind:value={choice.name}
              />{/if}
          </td>
          <td>
            {#if choice.role === 'other'}
              <span class="muted">{channel.unit}</span>
            {:else}
              <select aria-label="Unit of {name}" bind:value={choice.unit}>
                {#each new Set([channel.unit, choice.unit, ...UNITS[choice.role]]) as unit (unit)}
                  <option value={unit}>{unit || 'Unknown'}</option>
                {/each}
              </select>
            {/if}
          </td>
          <td>
            <input
              class="rate"
              type="number"
              min="0.01"
              max="1000000"
              step="any"
              aria-label="Rate of {name}"
              placeholder={choice.rateDoubt ? `${+channel.rateHz.toPrecision(6)}?` : '?'}
              value={choice.speed && +(choice.speed * channel.rateHz).toPrecision(6)}
              onchange={({ currentTarget }) =>
                file.setRate(
                  index,
                  (currentTarget.validity.valid && currentTarget.valueAsNumber) || undefined,
                )}
            />
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</div>

<style>
  .frame {
    font-size: 0.9rem;
    overflow: auto;
  }
  .scrolls {
    max-height: 26rem;
  }
  thead th {
    position: sticky;
    top: 0;
    background: var(--surface);
  }
  tbody th {
    width: 28%;
    color: inherit;
    font-weight: 400;
  }
  th,
  td {
    padding: 0.2rem 0.35rem;
  }
  input,
  select {
    width: 100%;
    height: 2rem;
    padding: 0 0.4em;
  }
  input {
    min-width: 8rem;
  }
  select {
    min-width: max-content;
  }
  .rate {
    width: 5.8rem;
    min-width: 0;
  }
</style>
