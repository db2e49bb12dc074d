<script lang="ts">
  const MOST_SHOWN = 5;
  const { names }: { names: string[] } = $props();
</script>

<details open={names.length <= MOST_SHOWN}>
  <summary>Which</summary><span class="typed small">{names.join('\n')}</span>
</details>
