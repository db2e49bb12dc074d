<script lang="ts">
  import type { Field, DeviceSettings } from '../../../../devices/driver';

  interface Props {
    fields: Field[];
    settings: DeviceSettings;
    onchange: (change: DeviceSettings) => void;
  }
  const { fields, settings, onchange }: Props = $props();
</script>

<div class="fields small">
  {#each fields as field (field.key)}
    {const { key } = $derived(field)}
    <label>
      {field.label}
      {#if 'options' in field}
        <select bind:value={() => settings[key], (value) => onchange({ [key]: value })}>
          {#each field.options as [value, label] (value)}<option {value}>{label}</option>{/each}
        </select>
      {:else if 'pattern' in field}
        <input
          placeholder={field.example}
          value={settings[key]}
          onchange={({ currentTarget }) => onchange({ [key]: currentTarget.value.trim() })}
        />
      {:else}
        <input
          type="number"
          step="any"
          min={field.min}
          max={field.max}
          value={settings[key]}
          onchange={({ currentTarget }) => onchange({ [key]: currentTarget.valueAsNumber })}
        />
      {/if}
    </label>
  {/each}
</div>

<style>
  .fields {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(7.3rem, 1fr));
    gap: 0.4rem 0.6rem;
  }
  label {
    grid-template-columns: minmax(0, 1fr);
    align-content: end;
  }
</style>
