<script lang="ts">
  import Page from '../components/Page.svelte';
</script>

<Page title="Thank you">
  <p class="card">Please hand the laptop back to your clinician.</p>
</Page>

<style>
  p {
    padding: 20vh 2rem;
    font-size: 2.6rem;
    font-weight: 600;
    text-align: center;
  }
</style>
