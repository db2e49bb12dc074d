<script lang="ts">
  import { modelWarning, type VisitModel } from '../../workflow/visit/models/models';
  const { model }: { model: VisitModel } = $props();
  const warning = $derived(modelWarning(model));
</script>

{#if model.origin.byWeights}<span class="badge">Calibrated with weights</span>{/if}
{#if warning}<span class="badge warn" title={warning.message}>Not checked</span>{/if}
