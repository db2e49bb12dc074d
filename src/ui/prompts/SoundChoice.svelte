<script lang="ts">
  import { sound } from './sound.svelte';
</script>

<label class="inline">
  Sound
  <select bind:value={sound.mode}>
    <option value="off">Off</option>
    <option value="tones">Tones</option>
    <option value="spoken" disabled={!sound.canSpeak}>
      {sound.canSpeak ? 'Tones and voice' : 'Voice (none installed)'}
    </option>
  </select>
</label>
