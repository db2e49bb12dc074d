<script lang="ts">
  import Page from '../../components/Page.svelte';
</script>

<Page title="Subjects"><p class="muted">No subjects yet.</p></Page>
