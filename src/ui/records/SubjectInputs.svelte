<script lang="ts">
  import { BODY } from '../../recording/body';
  import { REGIONS } from '../../recording/types';
  import { LONGEST_CODE, type SubjectFields } from '../../storage/subjects';
  import LanguageSelect from './LanguageSelect.svelte';

  /** The region only sets the first visit's task, which each visit can change. */
  let { fields = $bindable(), withRegion = true }: { fields: SubjectFields; withRegion?: boolean } = $props();
</script>

<label>
  Subject code
  <input bind:value={fields.code} required maxlength={LONGEST_CODE} autocomplete="off" spellcheck="false" />
</label>
<p class="muted small">Use a code, not a name: it appears on reports and in exported files.</p>
<label>
  Side to measure
  <select bind:value={fields.side}>
    <option value="right">Right</option>
    <option value="left">Left</option>
  </select>
</label>
{#if withRegion}
  <label>
    Body region
    <select bind:value={fields.region}>
      <option value={undefined}>Not stated</option>
      {#each REGIONS as region (region)}<option value={region}>{BODY[region].name}</option>{/each}
    </select>
  </label>
{/if}
<div class="pair">
  <label>
    Year of birth
    <input
      type="number"
      min="1900"
      max={new Date().getFullYear()}
      placeholder="Optional"
      bind:value={() => fields.birthYear, (year) => (fields.birthYear = year ?? undefined)}
    />
  </label>
  <label>
    Sex
    <select bind:value={fields.sex}>
      <option value={undefined}>Not stated</option>
      <option value="female">Female</option>
      <option value="male">Male</option>
    </select>
  </label>
</div>
<LanguageSelect bind:code={fields.language} />
<label>Notes <textarea bind:value={fields.notes} rows="3" spellcheck="false"></textarea></label>

<style>
  .pair {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 0.7rem;
  }
</style>
