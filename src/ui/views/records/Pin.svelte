<script lang="ts">
  import { Refusal } from '../../../recording/refusal';
  import { hasPin, removePin, setPin } from '../../../workflow/platform/access/pin';
  import Dialog from '../../components/Dialog.svelte';
  import PinInput from '../../records/PinInput.svelte';

  let isSet = $state(hasPin());
  let setting = $state(false);
  let removing = $state(false);
  const entered = $state({ present: '', next: '', repeated: '' });

  $effect(() => {
    if (!setting && !removing) isSet = hasPin();
  });

  async function save(): Promise<void> {
    if (entered.next !== entered.repeated)
      throw new Refusal('The two PINs differ; type them again.', 'entries-differ');
    await setPin(entered.next, entered.present);
  }
</script>

<section class="card stack">
  <div class="row">
    <h2>Clinician’s PIN</h2>
    <span class={['badge', { good: isSet }]}>{isSet ? '✓ Set' : 'Not set'}</span>
  </div>
  <p>With a PIN, only you can leave subject mode, also after a reload or a typed address.</p>
  <p class="muted">
    It keeps a subject from wandering into other people’s records. It does not encrypt them, it is not asked
    for outside subject mode, and it does not stop someone who opens the browser’s developer tools or
    settings. For that, use the computer’s own login and disk encryption.
  </p>
  <div class="row">
    <button onclick={() => (setting = true)}>{isSet ? 'Change PIN' : 'Set a PIN'}</button>
    {#if isSet}<button class="quiet" onclick={() => (removing = true)}>Remove PIN</button>{/if}
  </div>
  <Dialog bind:open={setting} title="Choose a PIN" action="Save" onconfirm={save}>
    {#if isSet}<PinInput label="Present PIN" bind:value={entered.present} />{/if}
    <PinInput label="New PIN, 4 to 12 digits" bind:value={entered.next} />
    <PinInput label="New PIN again" bind:value={entered.repeated} />
  </Dialog>
  <Dialog
    bind:open={removing}
    title="Remove the PIN?"
    action="Remove"
    danger
    onconfirm={() => removePin(entered.present)}
  >
    <PinInput label="Present PIN" bind:value={entered.present} />
  </Dialog>
</section>
