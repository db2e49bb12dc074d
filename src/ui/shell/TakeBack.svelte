<script lang="ts">
  import { reasonOf, Refusal } from '../../recording/refusal';
  import { hasPin } from '../../workflow/platform/access/pin';
  import { app } from '../app';
  import Dialog from '../components/Dialog.svelte';
  import { t } from '../format/translate';
  import PinInput from '../records/PinInput.svelte';

  let asking = $state(false);
  let pin = $state('');

  async function leave(): Promise<void> {
    const entered = pin;
    pin = '';
    await app.subjectMode.takeBack(entered).catch((error: unknown) => {
      const reason = reasonOf(error);
      throw new Refusal(app.language.explain(reason), reason.code);
    });
  }
</script>

<button onclick={() => (hasPin() ? (asking = true) : leave())}>{t('lock.leave')}</button>
<Dialog
  bind:open={asking}
  title={t('lock.whose')}
  action={t('lock.unlock')}
  cancel={t('lock.cancel')}
  onconfirm={leave}
>
  <PinInput label={t('lock.pin')} bind:value={pin} />
</Dialog>
