<script lang="ts">
  import { hasTarget, type Effort } from '../../../workflow/visit/protocols/protocol';

  const KINDS: Record<Effort['kind'], string> = {
    rest: 'Rest',
    reference: 'Reference effort',
    ramp: 'Ramp up and down',
    hold: 'Hold',
    free: 'Free effort',
  };
  const NUMBERS = {
    percent: 'Target (%)',
    seconds: 'Length (s)',
    repeats: 'Repeats',
    restS: 'Rest after (s)',
  };
  const FIELDS = Object.keys(NUMBERS) as (keyof typeof NUMBERS)[];

  let { efforts = $bindable() }: { efforts: Effort[] } = $props();

  function move(from: number, to: number): void {
    if (efforts[to]) efforts.splice(to, 0, ...efforts.splice(from, 1));
  }
  const add = (): number => efforts.push({ kind: 'hold', percent: 40, seconds: 5, repeats: 1, restS: 5 });
</script>

<table aria-label="Steps">
  <thead>
    <tr>
      <th>Step</th>
      {#each FIELDS as field (field)}<th>{NUMBERS[field]}</th>{/each}
      <th><span class="visually-hidden">Order</span></th>
    </tr>
  </thead>
  <tbody>
    {#each efforts as effort, index (effort)}
      {const name = $derived(`step ${index + 1}`)}
      <tr>
        <td>
          <select aria-label="Kind of {name}" bind:value={effort.kind}>
            {#each Object.entries(KINDS) as [kind, text] (kind)}<option value={kind}>{text}</option>{/each}
          </select>
        </td>
        {#each FIELDS as field (field)}
          <td>
            {#if field !== 'percent' || hasTarget(effort)}
              <input
                type="number"
                step="any"
                aria-label="{NUMBERS[field]} of {name}"
                bind:value={effort[field]}
              />
            {/if}
          </td>
        {/each}
        <td class="actions">
          <button
            type="button"
            class="quiet"
            aria-label="Move {name} up"
            onclick={() => move(index, index - 1)}
          >
            ↑
          </button>
          <button
            type="button"
            class="quiet"
            aria-label="Move {name} down"
            onclick={() => move(index, index + 1)}
          >
            ↓
          </button>
          <button
            type="button"
            class="quiet"
            aria-label="Remove {name}"
            onclick={() => efforts.splice(index, 1)}
          >
            ✕
          </button>
        </td>
      </tr>
    {/each}
  </tbody>
</table>
<div class="row">
  <button type="button" onclick={add}>Add a step</button>
  <span class="muted small">
    Targets are shares of the reference effort. A ramp’s length is its time to the top.
  </span>
</div>

<style>
  td {
    padding-block: 0.2rem;
    border: 0;
  }
  input,
  select {
    padding-block: 0.25em;
  }
  input {
    width: 5.5rem;
  }
  .quiet {
    padding-inline: 0.5em;
  }
</style>
