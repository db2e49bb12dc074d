<script lang="ts">
  import type { Step } from '../../../workflow/visit/protocols/step';
  import { app } from '../../app';
  import { t } from '../../format/translate';

  const { sound } = app;
  /** The step decides what a tone can follow: force, a muscle, or nothing where a weight or a pose is held. */
  const { step }: { step?: Step } = $props();
</script>

<span class="row">
  <label class="inline">
    {t('sound.label')}
    <select bind:value={sound.mode}>
      <option value="off">{t('sound.off')}</option>
      <option value="tones">{t('sound.tones')}</option>
      <option value="spoken" disabled={!sound.canSpeak}>
        {t(sound.canSpeak ? 'sound.spoken' : 'sound.noVoice')}
      </option>
    </select>
  </label>
  {#if step?.purpose !== 'wrist' && !step?.held}<label class="inline">
      <input type="checkbox" disabled={sound.mode === 'off'} bind:checked={sound.followsForce} />
      {t(step?.purpose === 'activation' ? 'sound.followMuscle' : 'sound.follow')}
    </label>{/if}
</span>
