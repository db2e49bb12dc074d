<script lang="ts">
  import { href } from '../../router.svelte';

  const STEPS = [
    ['Add a subject', 'A code is all that Sinew needs. Then start a visit.'],
    ['Connect', 'Plug in EMG and a force sensor, import a recording, or try the simulated subject.'],
    ['Calibrate', 'Prompts on the screen lead the subject through about three minutes of efforts.'],
    ['Read force live', 'See force with its interval from EMG alone, give biofeedback and print a report.'],
  ];
</script>

<section class="card stack">
  <h2>Muscle force from surface EMG</h2>
  <p class="muted">Everything runs on this computer, with no account and no connection.</p>
  <ol>
    {#each STEPS as [title, text], index (title)}
      <li>
        <span class="step" aria-hidden="true">{index + 1}</span>
        <div>
          <h3>{title}</h3>
          <p class="muted">{text}</p>
        </div>
      </li>
    {/each}
  </ol>
  <p>Moving from another computer? <a href={href('records')}>Restore a backup</a>.</p>
</section>

<style>
  section {
    padding: 1.8rem 2rem;
  }
  h2 {
    font-size: 1.7rem;
  }
  ol {
    margin: 0;
    padding: 0;
  }
  li {
    display: flex;
    gap: 1rem;
    align-items: center;
    padding: 0.6rem 0;
  }
  .step {
    flex: none;
    width: 2.3rem;
    line-height: 2.3rem;
    border-radius: 50%;
    background: color-mix(in srgb, var(--accent) 12%, var(--surface));
    color: var(--accent);
    font-weight: 700;
    text-align: center;
  }
</style>
