<script lang="ts" generics="T">
  interface Props {
    legend: string;
    options: [value: T, text: string][];
    value: T;
  }
  let { legend, options, value = $bindable() }: Props = $props();
  const name = $props.id();
</script>

<div class="choice" role="radiogroup" aria-label={legend}>
  <span class="muted" aria-hidden="true">{legend}</span>
  <div class="options">
    {#each options as [option, text], index (index)}
      <label><input type="radio" {name} value={option} bind:group={value} />{text}</label>
    {/each}
  </div>
</div>

<style>
  .choice {
    display: flex;
    gap: 0.5rem;
    align-items: center;
  }
  .options {
    display: flex;
    padding: 2px;
    border-radius: 0.5rem;
    background: var(--page);
    box-shadow: inset 0 0 0 1px var(--line);
  }
  label {
    position: relative;
    padding: 0.2em 0.65em;
    border-radius: 0.4rem;
    white-space: nowrap;
  }
  label:has(:checked) {
    background: var(--text);
    color: var(--surface);
  }
  label:has(:focus-visible) {
    outline: 3px solid var(--accent);
    outline-offset: 2px;
  }
  input {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    margin: 0;
    opacity: 0;
    cursor: pointer;
  }
</style>
