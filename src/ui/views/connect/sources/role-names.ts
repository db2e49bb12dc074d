export const ROLE_NAMES = { emg: 'EMG', force: 'force sensor' };
