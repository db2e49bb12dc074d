<script lang="ts">
  import { onMount } from 'svelte';
  import { likelyRateHz } from '../../../../devices/clock/rate-meter';
  import type { DeviceSettings, Driver } from '../../../../devices/driver';
  import { recall } from '../../../../devices/remembered';
  import {
    adjustDevice,
    canDetect,
    chooseDeviceAgain,
    connectDevice,
    hasKnownPort,
    settingsOf,
  } from '../../../../workflow/station/connect';
  import type { Slot } from '../../../../workflow/station/slots.svelte';
  import { app } from '../../../app';
  import { Job } from '../../../components/job.svelte';
  import Notice from '../../../components/Notice.svelte';
  import { quantity } from '../../../format/format';
  import ConnectButton from './ConnectButton.svelte';
  import DetectSettings from './DetectSettings.svelte';
  import SettingsFields from './SettingsFields.svelte';

  const { driver, source }: { driver: Driver; source: Slot } = $props();
  const job = new Job();
  let settings = $derived(source.spec?.kind === 'device' ? source.spec.settings : settingsOf(driver));
  let portKnown = $state(false);
  let detecting = $state(false);
  const { health } = $derived(source);
  const problem = $derived(job.error ?? source.problem?.message);
  const lostPercent = $derived(health && (100 * health.lost) / (health.lost + health.received));

  async function attempt(work: () => Promise<void>): Promise<void> {
    await job.run(work);
    portKnown = await hasKnownPort(driver);
  }

  const connect = (choose = false): Promise<void> =>
    attempt(() => connectDevice(app.station, driver, settings, choose));

  function change(changed: DeviceSettings): void {
    settings = { ...settings, ...changed };
    void job.run(() => adjustDevice(source, driver, settings));
  }

  onMount(async () => {
    portKnown = await hasKnownPort(driver);
    if (portKnown && source.untouched && recall(`chosen ${source.role}`) === driver.id) await connect();
  });
</script>

{#if source.phase === 'idle'}
  <p class="muted small">
    {driver.hint}
    {#if driver.download}<a href={driver.download.path} download>{driver.download.label}</a>{/if}
  </p>
{/if}
{#if driver.fields.length > 0}
  <details open={source.phase !== 'open' || source.problem !== undefined}>
    <summary class="small">Settings</summary>
    <SettingsFields fields={driver.fields} {settings} onchange={change} />
  </details>
{/if}
{#if problem}
  <Notice tone="bad">
    {problem}
    {#if source.needsChooser}
      <button class="small" onclick={() => job.run(() => chooseDeviceAgain(app.station, driver, settings))}>
        Choose it again
      </button>
    {:else if source.problem?.code === 'wrong-rate'}
      {const rateHz = $derived(likelyRateHz(health?.measuredHz ?? 0))}
      <button class="small" onclick={() => change({ rateHz })}>Use {rateHz} Hz</button>
    {/if}
  </Notice>
{:else if source.warning}
  <Notice tone="warn">{source.warning.message}</Notice>
{/if}
<div class="row">
  {#if !detecting}<ConnectButton {source} onconnect={connect} />{/if}
  {#if portKnown && source.phase === 'idle' && !detecting}
    <button class="quiet" onclick={() => connect(true)}>Another port…</button>
  {:else if health?.received}
    <span class="push muted small" data-testid="{source.role}-rate">
      {quantity(health.measuredHz, 'Hz')} measured<br />{quantity(lostPercent, '%', 1)} lost
    </span>
  {/if}
</div>
{#if canDetect(driver) && (source.phase !== 'open' || source.problem)}
  <DetectSettings
    {driver}
    bind:busy={detecting}
    onstart={() => (job.reason = undefined)}
    onaccept={(proposed) => attempt(() => proposed.accept(settings))}
  />
{/if}

<style>
  .row {
    flex-wrap: nowrap;
  }
  span {
    white-space: nowrap;
    line-height: 1.25;
    text-align: right;
  }
</style>
