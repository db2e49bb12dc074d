<script lang="ts">
  import { t } from '../format/translate';
</script>

<p class="card">{t('lock.handBack')}</p>

<style>
  p {
    padding: 20vh 2rem;
    font-size: 2.6rem;
    font-weight: 600;
    text-align: center;
  }
</style>
