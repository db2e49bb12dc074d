<script lang="ts">
  import { CONTROLLER_PROTOCOL } from '../../../devices/output/controller-line';
  import { recall, remember } from '../../../devices/remembered';
  import { bridgedSystems } from '../../../devices/transports/bridge';
  import { hasSerial } from '../../../devices/transports/transport';
  import { FORECAST_HORIZONS_MS } from '../../../models/estimate';
  import type { ControllerSettings } from '../../../workflow/station/controller.svelte';
  import { modelWarning } from '../../../workflow/visit/models/models';
  import { app } from '../../app';
  import { Job } from '../../components/job.svelte';
  import Notice from '../../components/Notice.svelte';
  import Page from '../../components/Page.svelte';
  import BrowserSupport from '../../devices/BrowserSupport.svelte';
  import { force, forceRate } from '../../format/force';
  import { href } from '../../router.svelte';

  const { controller } = app;
  const { visitId }: { visitId?: string } = $props();
  const BAUD_RATES = [9600, 19200, 38400, 57600, 115200, 230400, 460800, 921600];
  const job = new Job();
  const settings = $state<ControllerSettings>({
    baudRate: 115200,
    horizonMs: 100,
    ...recall<object>('controller'),
  });
  const warning = $derived(app.modelFollower.model && modelWarning(app.modelFollower.model));
  const on = $derived(app.controller.phase === 'on');
  /** Where the command that serves this page sends estimates, if it does. */
  let address = $state<string>();
  let prefersSerial = $state(controller.phase === 'on' && !controller.bridged);
  const bridged = $derived(on ? controller.bridged : !!address && !prefersSerial);
  void bridgedSystems().then(({ output }) => (address = output));

  function start(): Promise<void> {
    if (address && bridged) return controller.startBridged(address);
    remember('controller', settings);
    return controller.start(settings);
  }
</script>

<Page
  title="Controller output"
  simulated={app.station.state.acquisition?.simulated}
  back={visitId ? { href: href('visit', { visitId }), label: 'Visit' } : undefined}
>
  {#snippet actions()}
    {#if on && visitId}<a class="button primary" href={href('live', { visitId })}>Open live force</a>{/if}
  {/snippet}
  {#if !bridged && !hasSerial()}<BrowserSupport />{/if}
  <div class="with-aside">
    <section class="card stack">
      <h2>Send the estimate to a robot or another program</h2>
      <p>
        {#if bridged}
          The sinew command passes each estimate, with its bounds, intent, status and help, to {address}.
        {:else}
          Sinew writes a line of text for each estimate to a second serial port: the time, the force and its
          bounds, a forecast, and whether they are valid.
        {/if}
        Estimates begin once live force has been opened.
      </p>
      <Notice tone="warn">
        Sinew is no safety system. The receiver must stop on an invalid line and on silence, and keep its own
        force limits and emergency stop.
      </Notice>
      {#if bridged}
        {const { help } = $derived(controller)}
        <h3>Help</h3>
        <p>
          {#if help}
            {help.sharePercent}% of the effort, at most {force(help.capN)} and {forceRate(help.slopeNPerS)}.
          {:else}
            None. It needs a running model that was calibrated or checked today, and help that was set for its
            task and side.
          {/if}
          {#if visitId}<a href={href('assisted', { visitId })}>Set the help</a>{/if}
        </p>
      {:else}
        <h3>A line of protocol {CONTROLLER_PROTOCOL}</h3>
        <code class="small typed">
          $SINEW,version,sequence,time_s,valid,force_N,lower_N,upper_N,level,horizon_ms,forecast_N,lower_N,upper_N,flags*CRC
        </code>
      {/if}
      {#if on && !bridged}
        <h3>Last sent</h3>
        <code class="typed" data-testid="last-line">{controller.lastLine.trim()}</code>
      {/if}
    </section>
    <section class="card stack" aria-label="Output">
      <div class="row">
        <h2>Output</h2>
        <span class={['push badge', { good: on && controller.valid, warn: on && !controller.valid }]}>
          {on ? (controller.valid ? '✓ Sending estimates' : 'Sending “invalid”') : 'Off'}
        </span>
      </div>
      {#if address}
        <label>
          Send to
          <select disabled={on} bind:value={prefersSerial}>
            <option value={false}>The sinew command</option>
            <option value={true}>A serial port</option>
          </select>
        </label>
      {/if}
      {#if !bridged}
        <label>
          Baud rate
          <select disabled={on} bind:value={settings.baudRate}>
            {#each BAUD_RATES as rate (rate)}<option value={rate}>{rate}</option>{/each}
          </select>
        </label>
        <label>
          Forecast
          <select disabled={on} bind:value={settings.horizonMs}>
            {#each FORECAST_HORIZONS_MS as ms (ms)}<option value={ms}>{ms} ms ahead</option>{/each}
          </select>
        </label>
      {/if}
      {#if job.error}
        <Notice tone="bad">{job.error}</Notice>
      {:else if app.controller.phase === 'lost'}
        <Notice tone="bad">
          {controller.bridged
            ? (controller.loss?.message ??
              'The sinew command did not take an estimate; start the output again.')
            : 'The receiver was disconnected; plug it in, and start the output again.'}
        </Notice>
      {:else if on && !controller.valid}
        <Notice>
          {app.station.state.estimateObstacle?.message ?? 'No model is running; open live force.'}
        </Notice>
      {/if}
      {#if app.modelFollower.model?.origin.byWeights}<Notice>
          The running model was calibrated with weights.
        </Notice>{/if}
      {#if warning}<Notice tone="warn">{warning.message}</Notice>{/if}
      {#if on && controller.dropped > 0}
        <p class="muted small">{controller.dropped} lines were skipped because the receiver was not ready.</p>
      {/if}
      <button
        class={{ primary: !on }}
        disabled={job.busy || (!bridged && !hasSerial())}
        onclick={() => job.run(() => (on ? controller.stop() : start()))}
      >
        {on ? 'Stop output' : 'Start output'}
      </button>
    </section>
  </div>
</Page>
