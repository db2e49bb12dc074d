<script lang="ts">
  import type { LiveReading } from '../../../workflow/activities/live/live-feed.svelte';
  import { directionOf, type VisitModel } from '../../../workflow/visit/models/models';
  import { referenceLabel } from '../../../workflow/visit/trials/reference';
  import { app } from '../../app';
  import { force, forceNumber } from '../../format/force';
  import { quantity } from '../../format/format';
  import { t } from '../../format/translate';

  interface Props {
    reading?: LiveReading;
    measuredN?: number;
    stored: VisitModel;
    level: number;
  }
  const { reading, measuredN, stored, level }: Props = $props();
  const { reference } = $derived(stored);
  const estimate = $derived(reading?.estimate);
  // The digits stand still, and suit the interval of a weak limb.
  const sizeN = $derived(reference.forceN / 2.5);
</script>

<dl class={{ blank: !estimate }}>
  <div>
    <dt class="muted">{t(stored.origin.byWeights ? 'live.fromWeights' : 'live.estimated')}</dt>
    <dd class="main">
      <span data-testid="estimated-force">{forceNumber(estimate?.forceN, sizeN)}</span><small>
        {app.forceUnit.current}
      </small>
    </dd>
    <dt class="visually-hidden">{t('live.intent')}</dt>
    <dd class="intent" data-testid="intent">{estimate?.intent ? t(`intent.${estimate.intent}`) : '–'}</dd>
  </div>
  <div>
    <dt class="muted">{t('live.share', { force: force(reference.forceN, sizeN) })}</dt>
    <dd>
      {quantity(estimate && (100 * directionOf(stored) * estimate.forceN) / reference.forceN, '')}<small
        class="share"
      >
        {app.language.isEnglish ? referenceLabel(reference) : '%'}
      </small>
    </dd>
  </div>
  <div class="details">
    <dt class="muted">{t('live.interval', { percent: 100 * level })}</dt>
    <dd>
      {estimate
        ? t('span', { low: forceNumber(estimate.lowerN, sizeN), high: force(estimate.upperN, sizeN) })
        : '–'}
    </dd>
    <dt class="muted">{t('live.measured')}</dt>
    <dd class="measured" data-testid="measured-force">{force(measuredN, sizeN)}</dd>
  </div>
</dl>

<style>
  dl {
    display: grid;
    grid-template-columns: minmax(0, 5fr) minmax(0, 5.5fr) minmax(0, 3.5fr);
    gap: 1rem;
  }
  dt {
    font-size: 1.1rem;
  }
  dd {
    font-size: clamp(2.5rem, 6.6vw, 6rem);
    font-weight: 650;
    letter-spacing: -0.03em;
    line-height: 1.05;
    white-space: nowrap;
  }
  .intent {
    font-size: 1.2rem;
    letter-spacing: 0;
  }
  .main {
    color: var(--accent);
  }
  small {
    margin-left: 0.2em;
    font-size: 0.42em;
  }
  .share {
    display: inline-block;
    width: 6em;
    font-size: 0.24em;
    letter-spacing: 0;
    white-space: normal;
  }
  .blank dd:not(.measured) {
    color: var(--muted);
    font-weight: 300;
  }
  .details dd {
    font-size: 1.5rem;
    letter-spacing: 0;
    line-height: 1.3;
  }
</style>
