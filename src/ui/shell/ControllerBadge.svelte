<script lang="ts">
  import { controllerPhase } from '../../workflow/station/phase.svelte';
  import { t } from '../format/translate';
  import { href } from '../router.svelte';

  const on = $derived(controllerPhase.now === 'on');
</script>

{#if controllerPhase.now !== 'off'}
  <a class="badge {on ? 'warn' : 'bad'}" href={href('controller')}>
    {t(on ? 'controller.on' : 'controller.lost')}
  </a>
{/if}
