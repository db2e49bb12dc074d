<script lang="ts">
  import { app } from '../app';
  import { t } from '../format/translate';
  import { href } from '../router.svelte';

  const on = $derived(app.controller.phase === 'on');
</script>

{#if app.controller.phase !== 'off'}
  <a class="badge {on ? 'warn' : 'bad'}" href={href('controller')}>
    {t(on ? 'controller.on' : 'controller.lost')}
  </a>
{/if}
