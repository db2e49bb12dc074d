<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { VisitModel } from '../../workflow/visit/models/models';
  import type { Overview } from '../../workflow/visit/overview';
  import { app } from '../app';
  import Notice from '../components/Notice.svelte';
  import Page from '../components/Page.svelte';
  import { t } from '../format/translate';
  import { taskWords } from '../prompts/wording';
  import { href } from '../router.svelte';

  interface Props {
    title: string;
    overview: Overview;
    /** The model whose estimates the page shows. */
    model?: VisitModel;
    simulated?: boolean;
    actions?: Snippet;
    children: Snippet;
  }
  const { overview, model, children, ...page }: Props = $props();
  const { visit, subject } = $derived(overview);
  const subtitle = $derived(
    [
      !app.subjectMode.active && subject.code,
      taskWords(visit.task),
      t(`side.${visit.side}`),
      model?.origin.byWeights && app.language.showsDetail && 'Calibrated with weights',
    ]
      .filter(Boolean)
      .join(' · '),
  );
</script>

<Page {...page} {subtitle} back={{ href: href('visit', { visitId: visit.id }), label: 'Visit' }}>
  {#if model?.standing.state === 'unchecked'}<Notice tone="warn">
      {app.language.showsDetail ? model.standing.reason.message : t('live.unchecked')}
    </Notice>{/if}
  {@render children()}
</Page>
