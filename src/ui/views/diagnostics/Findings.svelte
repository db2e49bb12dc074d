<script lang="ts">
  import { meetsAim, type Finding } from '../../../workflow/platform/diagnostics/findings';

  const { title, findings }: { title: string; findings: Finding[] } = $props();
  const FIGURE = new Intl.NumberFormat('en-GB', { maximumSignificantDigits: 3, useGrouping: false });
</script>

<section class="card">
  <h2>{title}</h2>
  <table aria-label={title}>
    <tbody>
      {#each findings as finding (finding.label)}
        {const { label, value, unit, most, least } = $derived(finding)}
        <tr>
          <th scope="row">{label}</th>
          <td class="number">{FIGURE.format(value)} {unit}</td>
          <td>
            {#if (most ?? least) !== undefined}
              <span class="badge {meetsAim(finding) ? 'good' : 'warn'}">
                {meetsAim(finding) ? '✓ Meets' : '! Misses'} the aim: {most ? 'at most' : 'at least'}
                {most ?? least}
                {unit}
              </span>
            {/if}
          </td>
        </tr>
      {/each}
    </tbody>
  </table>
</section>

<style>
  th {
    width: 48%;
    padding-left: 0;
  }
  .number {
    width: 16%;
  }
</style>
