<script lang="ts" generics="Value">
  /** A checkbox that keeps its value in a list, or out of it. */
  let { value, among = $bindable() }: { value: Value; among: Value[] } = $props();

  function set(ticked: boolean): void {
    among = ticked ? [...among, value] : among.filter((other) => other !== value);
  }
</script>

<input type="checkbox" bind:checked={() => among.includes(value), set} />
