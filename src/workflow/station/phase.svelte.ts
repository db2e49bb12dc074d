/** Apart from the controller itself, so that every screen can show it without loading the station. */
export const controllerPhase = $state<{ now: 'off' | 'on' | 'lost' }>({ now: 'off' });
