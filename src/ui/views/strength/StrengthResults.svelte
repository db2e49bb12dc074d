<script lang="ts">
  import type { Snippet } from 'svelte';
  import { symmetryPercent } from '../../../analysis/outcomes/change';
  import type { Subject } from '../../../storage/records';
  import type { SideStrength } from '../../../workflow/visit/trials/strength';
  import { otherSide } from '../../../workflow/activities/strength/strength-test';
  import type { BodyMeasures } from '../../../workflow/visit/results/body-measures';
  import { app } from '../../app';
  import Figure from '../../components/Figure.svelte';
  import { force } from '../../format/force';
  import { quantity, SIDES } from '../../format/format';
  import { t } from '../../format/translate';
  import StrengthTable from '../../outcomes/StrengthTable.svelte';

  const { language } = app;
  interface Props {
    results: SideStrength[];
    body: BodyMeasures;
    ownSide: Subject['side'];
    /** The buttons. */
    children: Snippet;
  }
  const { results, body, ownSide, children }: Props = $props();
  const sides = $derived([ownSide, otherSide(ownSide)]);
  const bestsN = $derived(sides.map((wanted) => results.find(({ side }) => side === wanted)?.bestN));
  const [ownN, otherN] = $derived(bestsN);
</script>

<section class="card stack" aria-label={language.isEnglish ? 'Result' : t('force.yours')}>
  <dl class="row">
    {#each sides as side, at (side)}
      <Figure
        name={t(`side.${side}`)}
        value={force(bestsN[at])}
        note={language.isEnglish ? (bestsN[at] ? 'best half second, measured' : 'not tested yet') : undefined}
      />
    {/each}
    {#if language.isEnglish}<Figure
        name="{SIDES[ownSide]} against {sides[1]}"
        value={quantity(ownN && otherN && symmetryPercent({ forceN: ownN }, { forceN: otherN }), '%')}
        note={ownN && otherN ? 'limb symmetry index' : 'needs both sides'}
      />{/if}
  </dl>
  {#if language.isEnglish}<StrengthTable {results} {body} />{/if}
  <div class="row">{@render children()}</div>
</section>
