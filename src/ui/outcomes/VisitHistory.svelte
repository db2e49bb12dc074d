<script lang="ts">
  import type { VisitOutcomes } from '../../workflow/summaries/outcomes/outcomes';
  import { counted, date, quantity } from '../format/format';
  import { painText, ratingText, SCORED_BY, sessionsText } from './wording';

  const { visits }: { visits: VisitOutcomes[] } = $props();
  const LATEST = 3;
  // The first visit stays, as the one to compare with.
  const shown = $derived(visits.filter((_, at) => at === 0 || at >= visits.length - LATEST).reverse());
  const sessions = $derived(visits.flatMap((visit) => visit.sessions));
  const onBothSides = $derived(new Set(shown.map(({ visit }) => visit.side)).size > 1);
</script>

<table aria-label="Pain and exercise">
  <thead><tr><th>Visit</th><th>Worst pain</th><th>Exercise done</th></tr></thead>
  <tbody>
    {#each shown as { visit, pains, painOverridden, sessions } (visit.id)}
      <tr>
        <td class="brief">{date(visit.startedAt)}{onBothSides ? `, ${visit.side}` : ''}</td>
        <td>
          <strong>{painText(pains)}</strong>
          {#if pains.length > 0}<span class="muted small">({pains.map(ratingText).join(', ')})</span>{/if}
          {#if painOverridden}<span class="badge warn">Went on above the limit</span>{/if}
        </td>
        <td>
          <strong>{sessionsText(sessions)}</strong>
          {#if sessions.length > 0}
            <span class="muted small">
              ({sessions
                .map(
                  ({ onTargetShare, scoredBy }) =>
                    `${quantity(100 * onTargetShare, '%')} on target by ${SCORED_BY[scoredBy]}`,
                )
                .join('; ')})
            </span>
          {/if}
          {#if sessions.some(({ simulated }) => simulated)}<span class="badge warn">Simulated</span>{/if}
        </td>
      </tr>
    {/each}
  </tbody>
</table>
{#if sessions.length > 0 && visits.length > 1}
  <p class="muted small">In all, {sessionsText(sessions)} over {counted(visits.length, 'visit')}.</p>
{/if}

<style>
  .brief {
    white-space: nowrap;
  }
  strong {
    font-weight: 600;
  }
</style>
