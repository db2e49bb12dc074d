import { onRecordsChange } from '../../storage/changes';
import { get } from '../../storage/tables';
import type { Controller } from '../station/controller.svelte';
import type { ModelFollower } from './model-follower.svelte';
import { modelWarning } from './models/models';
import { planAt } from './results/assistance';

/** Other programs get the help that was set for the running model's subject, task and side, and nobody else's. */
export function followHelp(controller: Controller, follower: ModelFollower): void {
  $effect(() => {
    const { model, visitId } = follower;
    controller.warning = model && modelWarning(model);
    if (!model || !visitId || modelWarning(model)) return;
    let latest = Symbol();
    const refresh = async (): Promise<void> => {
      const reading = (latest = Symbol());
      const plan = await get('visits', visitId)
        .then((visit) => planAt({ ...visit, task: model.task }))
        .catch(() => undefined);
      if (reading === latest) controller.help = plan;
    };
    void refresh();
    const stop = onRecordsChange(() => void refresh());
    return () => {
      stop();
      latest = Symbol();
      controller.help = undefined;
    };
  });
}
