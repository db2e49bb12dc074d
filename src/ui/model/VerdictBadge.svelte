<script lang="ts" module>
  export const GRADES = {
    good: { tone: 'good', text: 'Good', headline: 'Good to use' },
    fair: { tone: 'warn', text: 'Fair', headline: 'Fair: use with care' },
    untested: { tone: 'warn', text: 'Untested', headline: 'Untested: one effort only' },
    poor: { tone: 'bad', text: 'Poor', headline: 'Poor: do not use' },
  } as const;
</script>

<script lang="ts">
  const { grade }: { grade: keyof typeof GRADES } = $props();
</script>

<span class="badge {GRADES[grade].tone}">{GRADES[grade].text}</span>
