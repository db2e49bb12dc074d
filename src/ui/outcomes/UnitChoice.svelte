<script lang="ts">
  import { FORCE_UNITS, type ForceUnit } from '../../recording/units';
  import { app } from '../app';
  import Choice from '../components/Choice.svelte';

  const options = (Object.keys(FORCE_UNITS) as ForceUnit[]).map((unit): [ForceUnit, string] => [unit, unit]);
</script>

<Choice legend="Unit" {options} bind:value={app.forceUnit.current} />
