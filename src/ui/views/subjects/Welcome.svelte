<script lang="ts">
  import { href } from '../../router.svelte';

  const STEPS = [
    ['Connect', 'EMG, a force sensor or both'],
    ['Calibrate', 'Half a minute of prompts'],
    ['Train and track', 'Exercises and a report'],
  ];
  const FORCE = 'M0 92C30 92 34 30 70 30S110 74 140 72S170 12 206 14S240 60 280 52';
  /** A drawn burst for each of the force's peaks. */
  const EMG = Array.from({ length: 140 }, (_, i) => {
    const size = 1 + 11 * Math.exp(-(((i - 35) / 15) ** 2)) + 16 * Math.exp(-(((i - 104) / 22) ** 2));
    return `${2 * i},${128 + size * Math.sin(i * i)}`;
  }).join(' ');
</script>

<section class="card stack">
  <div class="top">
    <div class="stack">
      <h2>Muscle force from surface EMG</h2>
      <p class="muted">Everything runs on this computer, with no account and no connection.</p>
      <a class="button primary" href={href('demo')}>See it work</a>
      <p class="muted small">With a simulated subject. No hardware is needed.</p>
    </div>
    <svg viewBox="-8 0 300 150" role="img" aria-label="Bursts of EMG, and the force that follows them">
      <path class="interval" d={FORCE} />
      <path d={FORCE} />
      <circle cx="280" cy="52" r="4" />
      <polyline points={EMG} />
    </svg>
  </div>
  <ol>
    {#each STEPS as [title, text], index (title)}
      <li>
        <span class="step" aria-hidden="true">{index + 1}</span>
        <div>
          <h3>{title}</h3>
          <p class="muted small">{text}</p>
        </div>
      </li>
    {/each}
  </ol>
  <p>Moving from another computer? <a href={href('records')}>Restore a backup</a>.</p>
</section>

<style>
  section {
    gap: 1.6rem;
    padding: 2rem;
  }
  .top,
  ol {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(14rem, 100%), 1fr));
    gap: 1rem 1.5rem;
    align-items: center;
    margin: 0;
    padding: 0;
  }
  h2 {
    font-size: 2.3rem;
    letter-spacing: -0.02em;
    line-height: 1.15;
  }
  .primary {
    align-self: start;
    padding: 0.6em 1.6em;
    font-size: 1.3rem;
  }
  svg {
    fill: none;
    stroke: var(--accent);
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 3;
  }
  .interval {
    stroke-width: 16;
    opacity: 0.16;
  }
  circle {
    fill: var(--accent);
  }
  polyline {
    stroke: var(--field-line);
    stroke-width: 1;
  }
  li {
    display: flex;
    gap: 0.8rem;
    align-items: center;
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
