import type { Driver } from '../driver';

export const DRIVERS: Driver[] = [];
